import { Option } from 'commander';
import { alternativeTable, materialsTable, shortfallTable } from '../../../analyses/sizing/tables';
import { designFacts, designVerdict } from '../../../analyses/sizing/words';
import { nonNegative } from '../../../model/rules';
import type { Scenario } from '../../../model/scenario';
import { formatOfPath } from '../../../present/export/formats';
import type { Table } from '../../../present/table';
import { DEFAULT_TIME_LIMIT, withChoices, type Design, type SizingOptions } from '../../../solver/sizing/design';
import { saveExport } from '../../formats/output/save';
import { writeDocument } from '../../formats/output/write-document';
import { flagOf } from '../arguments';
import { fileCommand, type CommandModule } from '../command';
import { printNotes, tableText } from '../output';
import { basisOption, failureKindsFlag, inFile, shareFlag } from '../planning-flags';
import type { FileFlags } from '../session';

interface Flags extends FileFlags, Omit<SizingOptions, 'method'> {
  continuous?: boolean;
  local?: boolean;
  out?: string;
  check?: boolean;
}

function summaryOf(scenario: Scenario, design: Design, all?: boolean): string[] {
  const facts = designFacts(design).map(({ label, value, detail }) => `${label}: ${value} (${detail})`);
  const tables = [shortfallTable(scenario, design), alternativeTable(design)] as Table[];
  return [
    designVerdict(design).text,
    ...facts,
    ...tables.filter(({ rows }) => rows.length > 0).map((table) => `\n${tableText(table, all)}`),
  ];
}

/** Writes JSON, unless the file's ending names another format. */
async function save(path: string, scenario: Scenario): Promise<void> {
  const { data, notes } = await writeDocument(scenario, { path, format: formatOfPath(path) ?? 'json' });
  saveExport(path, data);
  printNotes(notes);
}

export const command: CommandModule = {
  order: 20,
  register(program, session) {
    fileCommand(program, 'dimension', 'the cheapest links that meet the targets, also when something fails', [
      'dimension plan.json --compare',
      'dimension plan.json --survive link,group --upgrade --out upgraded.json',
      'dimension plan.json --basis expected --max-utilisation 0.9 --time-limit 10',
      'dimension plan.json --utilisation 0.5',
    ])
      .option('--survive <kinds>', 'also with any one of these down: link,node,group', failureKindsFlag)
      .addOption(basisOption())
      .option('--upgrade', 'keep what is installed, and price only what is added')
      .option('--max-utilisation <share>', 'fill no link past this share, in any state', shareFlag)
      .addOption(
        new Option('--utilisation <share>', 'ignore the targets, and fill each link up to this share')
          .argParser(shareFlag)
          .conflicts(['continuous', 'local']),
      )
      .addOption(new Option('--continuous', 'buy any capacity, at each link’s unitCost').conflicts('local'))
      .option('--local', 'size each link alone, from an equal share of each path’s budget')
      .option(
        '--time-limit <seconds>',
        'then give the best design so far',
        flagOf(nonNegative('time')),
        DEFAULT_TIME_LIMIT,
      )
      .option('--compare', 'also size by the other methods, and for other targets')
      .option('--out <file>', 'write the scenario with the new capacities')
      .option('--check', 'exit with 1 unless the design guarantees every target')
      .action(async (file: string, flags: Flags) => {
        const scenario = await session.loadScenario(file, flags, { needsCapacity: false });
        const { survive, basis, upgrade, maxUtilisation, utilisation, timeLimit, compare } = flags;
        const method = flags.continuous ? 'continuous' : flags.local ? 'local' : undefined;
        const options = { method, survive, basis, upgrade, maxUtilisation, utilisation, timeLimit, compare } as const;
        const design = await inFile(file, session.run('dimension', scenario, options));
        const summary = summaryOf(scenario, design, flags.all);
        session.print(flags, { json: design, summary, table: materialsTable(scenario, design) });
        if (flags.out) await save(flags.out, withChoices(scenario, design.links));
        if (flags.check && design.missed.guaranteed + design.cutOff.length > 0) process.exitCode = 1;
      });
  },
};
