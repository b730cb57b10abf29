import { Option } from 'commander';
import { z } from 'zod';
import { heldToLoads } from '../../../analyses/deduce/words';
import { demandTable, linkTable } from '../../../analyses/network/tables';
import { stabilityLine, verdictOf } from '../../../analyses/network/words';
import { judgedBy } from '../../../analyses/policy/words';
import { bases, inOutage, resolvePolicy, type Basis } from '../../../model/policy';
import type { Table } from '../../../present/table';
import { judgedAnalysis } from '../../../solver/fairness/exact/on-trees';
import { holds, withStatusBy } from '../../../solver/network/standing';
import { listOf } from '../arguments';
import { fileCommand, type CommandModule } from '../command';
import { beginRouting } from '../routed';
import type { FileFlags } from '../session';

interface Flags extends FileFlags {
  links?: boolean;
  check?: boolean;
  basis?: Basis;
  failLinks?: string[];
  failNodes?: string[];
  failGroups?: string[];
}

export const command: CommandModule = {
  order: 10,
  register(program, session) {
    fileCommand(program, 'analyze', 'the throughput that each demand will get, and its bottleneck', [
      'analyze plan.json',
      'analyze germany50.txt --unit 100M --capacity 40G --access-rate 1G --target 500M',
      'analyze plans.headroom --scenario "2027 plan" --fail-links L7 --check',
    ])
      .option('--links', 'list the links, not the demands')
      .option('--check', 'exit with 1 unless the policy is met (with none: every target guaranteed)')
      .addOption(new Option('--basis <figure>', 'the throughput that must reach the targets').choices(bases))
      .option('--fail-links <ids>', 'take these links out first', listOf(z.string()))
      .option('--fail-nodes <ids>', 'take these nodes out first', listOf(z.string()))
      .option('--fail-groups <ids>', 'take these risk groups out first', listOf(z.string()))
      .action(async (file: string, flags: Flags) => {
        const scenario = await session.loadScenario(file, flags);
        const failed = { links: flags.failLinks, nodes: flags.failNodes, groups: flags.failGroups };
        const finishRouting = await beginRouting(session.core.jobs, scenario, failed);
        const analysis = session.runHere(await finishRouting(), (router) =>
          judgedAnalysis(scenario, failed, flags.basis, router),
        );
        const policy = resolvePolicy(scenario, { basis: flags.basis });
        const isByPolicy = scenario.policy !== undefined || flags.basis !== undefined;
        const listsLinks = flags.links || scenario.demands.length === 0;
        const table: Table = listsLinks ? linkTable(analysis) : demandTable(withStatusBy(analysis, policy.basis));
        // With items taken out by hand, it is that one state which is judged.
        const isTrial = Object.values(failed).some((ids) => ids?.length);
        const criteria = isTrial ? inOutage(policy) : policy;
        const survival =
          criteria.survive.length > 0 ? await session.run('survival', scenario, { basis: policy.basis }) : undefined;
        const summary = isByPolicy
          ? [
              verdictOf(analysis, criteria, survival).text,
              judgedBy(isTrial ? { ...criteria, survive: undefined } : policy),
            ]
          : [stabilityLine(analysis)];
        if (!isTrial) summary[0] = heldToLoads({ text: summary[0], mood: 'neutral' }, scenario, analysis.links).text;
        const meetsPolicy = holds(analysis, criteria) && !survival?.harmful;
        const json = isByPolicy ? { ...analysis, meetsPolicy, survival: survival ?? null } : analysis;
        session.print(flags, { json, summary, table });
        if (flags.check && !meetsPolicy) process.exitCode = 1;
      });
  },
};
