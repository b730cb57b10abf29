import { Option } from 'commander';
import { rankedFailureTable, worstDemandTable, worstLinkTable } from '../../../analyses/failures/tables';
import { failuresJudgedBy, failuresVerdict } from '../../../analyses/failures/words';
import type { Table } from '../../../present/table';
import type { FailureOptions } from '../../../solver/failures/analyze-failures';
import { fileCommand, type CommandModule } from '../command';
import { failureKindsFlag } from '../planning-flags';
import type { FileFlags } from '../session';

const tables = { failures: rankedFailureTable, links: worstLinkTable, demands: worstDemandTable };

interface Flags extends FileFlags, FailureOptions {
  list: keyof typeof tables;
  check?: boolean;
}

export const command: CommandModule = {
  order: 21,
  register(program, session) {
    fileCommand(program, 'failures', 'the worst that any one failure does to each link and demand', [
      'failures plan.json',
      'failures plan.json --of link,node,group --list links --csv',
    ])
      .option(
        '--of <kinds>',
        'what fails, one at a time: link,node,group (default: the policy’s, else link)',
        failureKindsFlag,
      )
      .addOption(new Option('--list <rows>', 'what the table lists').choices(Object.keys(tables)).default('failures'))
      .option('--check', 'exit with 1 unless the policy holds in every failure')
      .action(async (file: string, flags: Flags) => {
        const scenario = await session.loadScenario(file, flags);
        const analysis = await session.run('failures', scenario, { of: flags.of });
        const table: Table = tables[flags.list](scenario, analysis);
        const summary = [failuresVerdict(scenario, analysis).text, failuresJudgedBy(scenario, analysis)];
        session.print(flags, { json: analysis, summary, table });
        const { normal, demands, links } = analysis;
        const isSafe =
          normal.overloadedLinks + normal.linksOverCeiling + normal.missedTargets === 0 &&
          demands.every(({ guaranteed, shortIn }) => guaranteed > 0 && shortIn === 0) &&
          !links.some(({ overCeiling }) => overCeiling);
        if (flags.check && !isSafe) process.exitCode = 1;
      });
  },
};
