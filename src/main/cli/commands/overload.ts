import { jsonNotes } from '../../../analyses/overload/notes';
import { classTable, pointTable, slowdownTable } from '../../../analyses/overload/tables';
import { longRunSentence, overloadVerdict, storySentence, transferSentence } from '../../../analyses/overload/words';
import { InputError, withPlace } from '../../../model/input-error';
import { nonNegative, positive, quantity } from '../../../model/rules';
import type { Table } from '../../../present/table';
import { classIndexOf, type Story } from '../../../solver/overload/stories';
import { flagOf, listOf } from '../arguments';
import { fileCommand, type CommandModule } from '../command';
import { tableText } from '../output';
import type { FileFlags } from '../session';

interface Flags extends FileFlags, Story {
  at?: number[];
  until?: number;
  flow?: string;
  size?: number;
  start?: number;
}

const chance = quantity('number', (value) => (value < 0 || value >= 1) && 'must be at least 0 and below 1');

export const command: CommandModule = {
  order: 50,
  register(program, session) {
    fileCommand(program, 'overload', 'how bad an overload gets on one link, and when it is over', [
      'overload uplink.json --outage 5min',
      'overload uplink.json --crowd 20000 --retries 10% --at 10s,1min,5min',
      'overload uplink.json --outage 5min --flow web --size "20 MB" --start 30s',
    ])
      .option('--at <times>', 'give the flows at these times', listOf(nonNegative('time')))
      .option('--until <time>', 'without --at, give eleven times up to this one', flagOf(positive('time')))
      .option('--flow <class>', 'time one transfer of this class (default: the first)')
      .option('--size <size>', "the transfer's size (default: its class's mean)", flagOf(nonNegative('size')))
      .option('--start <time>', 'when the transfer starts (default: 0)', flagOf(nonNegative('time')))
      .option('--outage <time>', 'start from the backlog of an outage this long', flagOf(nonNegative('time')))
      .option('--crowd <flows>', 'start from this many flows at once', flagOf(nonNegative('number')))
      .option('--crowd-class <class>', "the crowd's class (default: the first)")
      .option('--retries <chance>', 'send this share of finished transfers again', flagOf(chance))
      .action(async (file: string, flags: Flags) => {
        const { at, until, size, start, outage, crowd, crowdClass, retries } = flags;
        if (crowdClass !== undefined && crowd === undefined) throw new InputError('--crowd-class needs --crowd');
        const study = await session.loadStudy(file, flags);
        const asksTransfer = [flags.flow, size, start].some((value) => value !== undefined);
        if (asksTransfer) withPlace(`${file}: --flow`, () => classIndexOf(study, flags.flow));
        if (crowd !== undefined) withPlace(`${file}: --crowd-class`, () => classIndexOf(study, crowdClass));

        const story = { outage, crowd, crowdClass, retries };
        const flow = asksTransfer ? { class: flags.flow, size, start } : undefined;
        const result = await session.run('overload', study, { story, at, until, flow });
        const summary = [storySentence(story), overloadVerdict(result).text, transferSentence(result)];
        const tables: Table[] = [classTable(result)];
        if (flow && result.error !== null) {
          summary.push(longRunSentence(result));
          tables.push(slowdownTable(result));
        }
        session.print(flags, {
          json: { ...result, notes: [...result.notes, ...(flags.json ? jsonNotes(result) : [])] },
          summary: [
            ...summary.filter((line) => line !== undefined),
            ...tables.flatMap((table) => ['', tableText(table, flags.all)]),
          ],
          table: pointTable(result),
        });
      });
  },
};
