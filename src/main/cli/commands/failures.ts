import { Option } from 'commander';
import { leftOutText, outageTable, worstOutageText } from '../../../analyses/failures/outage-words';
import { rankedFailureTable, worstDemandTable, worstLinkTable } from '../../../analyses/failures/tables';
import { failuresJudgedBy, failuresVerdict } from '../../../analyses/failures/words';
import { bases } from '../../../model/policy';
import { positive } from '../../../model/rules';
import type { Table } from '../../../present/table';
import type { FailureOptions } from '../../../solver/failures/analyze-failures';
import { flagOf } from '../arguments';
import { fileCommand, type CommandModule } from '../command';
import { failureKindsFlag } from '../planning-flags';
import type { FileFlags } from '../session';
import { wrapped } from '../wrap';

const tables = { failures: rankedFailureTable, links: worstLinkTable, demands: worstDemandTable, outages: outageTable };

interface Flags extends FileFlags, FailureOptions {
  list: keyof typeof tables;
  outage?: number;
  check?: boolean;
}

export const command: CommandModule = {
  order: 21,
  register(program, session) {
    fileCommand(program, 'failures', 'the worst that any one failure does to each link and demand', [
      'failures plan.json',
      'failures plan.json --of link,node,group --list links --csv',
      'failures plan.json --list outages --outage 1h',
    ])
      .option(
        '--of <kinds>',
        'what fails, one at a time: link,node,group (default: the policy’s, else link)',
        failureKindsFlag,
      )
      .addOption(new Option('--basis <figure>', 'the throughput that must reach the targets').choices(bases))
      .addOption(new Option('--list <rows>', 'what the table lists').choices(Object.keys(tables)).default('failures'))
      .option('--outage <time>', 'how long a failure lasts (default: 10min)', flagOf(positive('time')))
      .option('--check', 'exit with 1 unless the policy holds in every failure')
      .action(async (file: string, flags: Flags) => {
        const scenario = await session.loadScenario(file, flags);
        const analysis = await session.run('failures', scenario, {
          of: flags.of,
          basis: flags.basis,
          outage: flags.outage,
          everyOutage: flags.all,
        });
        const table: Table = tables[flags.list](scenario, analysis);
        const summary = [
          failuresVerdict(scenario, analysis).text,
          failuresJudgedBy(scenario, analysis),
          worstOutageText(scenario, analysis),
          analysis.outages.length > 1 && flags.list !== 'outages' && 'Add --list outages for each such failure.',
          flags.list === 'outages' && analysis.outages.length === 0 && 'No one failure overloads a link.',
          analysis.outagesLeftOut > 0 && `${leftOutText(analysis)} --all follows them too.`,
        ].flatMap((line) => (line ? wrapped(line) : []));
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
