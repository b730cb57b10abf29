import { Option } from 'commander';
import { callFacts, linkFacts } from '../../../analyses/calculator/words';
import { nonNegative, positive } from '../../../model/rules';
import type { Table } from '../../../present/table';
import type { Fact } from '../../../present/verdict';
import { calculateCalls, callFields, callFigures, type CallInputs } from '../../../solver/calculator/erlang';
import { calculateLink, linkFigures, type LinkInputs } from '../../../solver/calculator/one-link';
import type { Basis } from '../../../solver/sizing/design';
import { flagOf } from '../arguments';
import { withExamples, withOutputOptions, type CommandModule } from '../command';
import type { OutputFlags } from '../output';
import { basisOption } from '../planning-flags';

interface Flags extends OutputFlags, Partial<LinkInputs>, Partial<CallInputs> {
  size?: number;
  basis: Basis;
}

const tableOf = (rows: Fact[]): Table<Fact> => ({
  rows,
  columns: [
    { id: 'figure', header: 'Figure', value: ({ label }) => label },
    { id: 'value', header: 'Value', value: ({ value, certainty }) => (certainty ? `${value} (${certainty})` : value) },
  ],
});

const callOption = (figure: keyof CallInputs, value: string, description: string): Option =>
  new Option(`--${figure} <${value}>`, description)
    .argParser(flagOf(callFields[figure]))
    .conflicts([...linkFigures, 'size'])
    .helpGroup('Calls (give two):');

export const command: CommandModule = {
  order: 23,
  register(program, session) {
    const calculate = program
      .command('calculate')
      .description('one link with no file: capacity, load, throughput, transfer time, or blocked calls')
      .optionsGroup('One link (give three of the first four; two, for flows with no cap):')
      .option('--capacity <rate>', 'the link’s capacity', flagOf(positive('rate')))
      .option('--load <rate>', 'the traffic offered to it', flagOf(nonNegative('rate')))
      .option('--access-rate <rate>', 'the most that one flow can send', flagOf(positive('rate')))
      .option('--target <rate>', 'the throughput that a flow should get', flagOf(positive('rate')))
      .option('--size <size>', 'also time a transfer of this size', flagOf(positive('size')))
      .addOption(basisOption())
      .addOption(callOption('erlangs', 'traffic', 'the calls offered, in erlangs'))
      .addOption(callOption('circuits', 'count', 'how many calls fit at once'))
      .addOption(callOption('blocking', 'share', 'the share of calls that may be blocked'));
    withExamples(withOutputOptions(calculate), [
      'calculate --load 8G --access-rate 1G --target 500M',
      'calculate --capacity 1M --size "1 MiB"',
      'calculate --erlangs 100 --blocking 0.01',
    ]).action((flags: Flags) => {
      if (callFigures.some((figure) => flags[figure] !== undefined)) {
        const calls = calculateCalls(flags);
        return session.print(flags, { json: calls, summary: [], table: tableOf(callFacts(calls)) });
      }
      const timesIdleLink = flags.size !== undefined && flags.load === undefined && flags.target === undefined;
      const link = calculateLink(timesIdleLink ? { ...flags, load: 0 } : flags, flags.basis, flags.size);
      session.print(flags, { json: link, summary: [], table: tableOf(linkFacts(link)) });
    });
  },
};
