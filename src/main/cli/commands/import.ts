import { parse } from 'node:path';
import { isScenario, kindOf } from '../../../model/content';
import { quote } from '../../../model/input-error';
import { countOf } from '../../../present/format';
import { addToProject } from '../../project/project';
import { withExamples, type CommandModule } from '../command';
import { withInputOptions } from '../input';
import type { FileFlags } from '../session';

interface Flags extends FileFlags {
  into: string;
  name?: string;
}

function freeName(wanted: string, taken: (string | undefined)[]): string {
  let name = wanted;
  for (let copy = 2; taken.includes(name); copy++) name = `${wanted} (${copy})`;
  return name;
}

export const command: CommandModule = {
  order: 60,
  register(program, session) {
    const command = program
      .command('import')
      .description('add a scenario or a link study to a project')
      .argument('<file>', "a scenario, a link study, a .headroom project or another tool's file")
      .requiredOption('--into <project>', 'a .headroom project, which is made if it is missing')
      .option('--name <name>', 'what to call it in the project')
      .option('--json', 'print what was added as one JSON value');
    withExamples(withInputOptions(command), [
      'import plan.json --into plans.headroom',
      'import germany50.txt --capacity 40G --busiest 60% --access-rate 1G --target 500M --into plans.headroom',
      'import links.xlsx --demands matrix.csv --name "2027 plan" --into plans.headroom',
    ]).action(async (file: string, flags: Flags) => {
      const content = await session.load(file, flags, { needsCapacity: false });
      const wanted = flags.name ?? content.name;
      let name = wanted;
      const notes = addToProject(flags.into, (present) => {
        // Among several documents, each needs a name of its own for --scenario.
        if (present.length > 0)
          name = freeName(
            wanted || parse(file).name,
            present.map((document) => document.content.name),
          );
        return name === undefined ? content : { ...content, name };
      });
      if (wanted && name !== wanted)
        notes.push(`The project already holds ${quote(wanted)}, so this one is named ${quote(name!)}.`);
      const unknown = isScenario(content) ? content.links.filter(({ capacity }) => capacity === 0).length : 0;
      if (unknown > 0)
        notes.push(`No capacity is known for ${countOf(unknown, 'link')} (--capacity). Sizing can find one.`);

      const counts = isScenario(content)
        ? { nodes: content.nodes.length, links: content.links.length, demands: content.demands.length, classes: null }
        : { nodes: null, links: null, demands: null, classes: content.classes.length };
      const holds = isScenario(content)
        ? [
            countOf(content.nodes.length, 'node'),
            countOf(content.links.length, 'link'),
            countOf(content.demands.length, 'demand'),
          ]
        : [countOf(content.classes.length, 'class', 'classes')];
      const json = { project: flags.into, kind: kindOf(content), name: name ?? null, ...counts, notes };
      const summary = [`Added ${name ? quote(name) : `a ${json.kind}`} to ${flags.into}: ${holds.join(', ')}`];
      session.print(flags, { json, summary, table: { columns: [], rows: [] } });
    });
  },
};
