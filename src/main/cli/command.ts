import { Option, type Command } from 'commander';
import { withInputOptions } from './input';
import type { CommandSession } from './session';

/** Each file in `commands/` exports one of these as `command`. */
export interface CommandModule {
  /** Its place in `--help`. */
  order: number;
  register(program: Command, session: CommandSession): void;
}

export function withExamples(command: Command, examples: string[]): Command {
  return command.addHelpText('after', `\nExamples:\n${examples.map((line) => `  headroom ${line}`).join('\n')}`);
}

export function withOutputOptions(command: Command): Command {
  return command
    .addOption(new Option('--json', 'print one JSON value').conflicts('csv').helpGroup('Output:'))
    .addOption(new Option('--csv', 'print the whole table as CSV').helpGroup('Output:'))
    .addOption(new Option('--all', 'print every row, not only the first ones').helpGroup('Output:'));
}

/** A command that reads FILE and prints an answer, with the flags that all such commands share. */
export function fileCommand(program: Command, name: string, description: string, examples: string[]): Command {
  const command = program
    .command(name)
    .description(description)
    .argument('<file>', "a scenario, a link study, a .headroom project or another tool's file");
  return withExamples(withOutputOptions(withInputOptions(command)), examples);
}
