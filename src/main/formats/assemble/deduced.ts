import { deductionText, loadsRemarks, loadsVerdict, understatedLinks } from '../../../analyses/deduce/words';
import type { ImportSettings } from '../../../api/files';
import { assumedPorts, lacksCatalogue } from '../../../model/assumed-ports';
import { changed } from '../../../model/fields/field';
import { loadsStanding, withDeduced } from '../../../model/measured';
import { isDeduced, type Demand, type Scenario } from '../../../model/scenario';
import { deduce } from '../../../solver/deduce/deduce';
import { explainLoads } from '../../../solver/deduce/explain';
import { clearTrends } from '../../../solver/deduce/growth';
import { noteOn, warnOn, type Note } from '../draft';

/** Takes off the growth that an earlier deduction took from the links' trends, if the user wants another. */
export function withoutUnwantedTrends(scenario: Scenario, { trends = true }: ImportSettings, notes: Note[]): Scenario {
  const followsTrend = (demand: Demand): boolean => isDeduced(demand) && demand.growth !== undefined;
  if (trends || !scenario.demands.some(followsTrend) || !clearTrends(scenario).some(Boolean)) return scenario;
  const count = scenario.demands.filter(followsTrend).length;
  noteOn(notes, "The growth that followed the links' trends was set aside", 'deduced demand', count);
  const demands = scenario.demands.map((demand) =>
    followsTrend(demand) ? changed(demand, { growth: undefined }) : demand,
  );
  return { ...scenario, demands };
}

/** Deduces the demands of a scenario that has loads and no demands, or whose loads have changed since it was done. */
export function withDemandsForLoads(network: Scenario, { trends = true }: ImportSettings, notes: Note[]): Scenario {
  if (!['undeduced', 'outdated'].includes(loadsStanding(network))) return network;
  const deduction = deduce(network, { trends });
  const scenario = withDeduced(network, deduction.demands);
  const loads = explainLoads(scenario);
  const verdict = loadsVerdict(scenario, loads);
  const remarks = [...(verdict.mood === 'neutral' ? [] : [verdict]), ...loadsRemarks(scenario, loads)];
  notes.push(deductionText(deduction), ...remarks.map(({ text, mood }) => (mood === 'neutral' ? text : { text })));
  return scenario;
}

/** Warns where the user's own demands fall short of the loads. True if they hide a link that is measured full. */
export function checkDemandsAgainstLoads(scenario: Scenario, notes: Note[]): boolean {
  if (loadsStanding(scenario) !== 'apart') return false;
  const { ids, hidesOverload } = understatedLinks(scenario, explainLoads(scenario));
  const what =
    'The measured load is well above what the demands put on it. The answer is for the demands, until they are deduced from the loads';
  warnOn(notes, what, 'link', ids);
  return hidesOverload;
}

/** Sizing needs ports to choose from, and a list of circuits has none. */
export function withStarterPorts(scenario: Scenario, notes: Note[]): Scenario {
  if (!lacksCatalogue(scenario)) return scenario;
  notes.push('Sizing buys from a starter catalogue of ports, whose prices are only an illustration.');
  return { ...scenario, ports: assumedPorts(scenario) };
}
