import type { NetworkNode, Scenario } from '../../model/scenario';
import { analyze, type Analysis, type DemandResult, type LinkResult } from '../network/analyze';
import { isSame, listChanges, type Change } from './changes';
import { compareCosts, type PlanCost } from './cost';
import { judge, statusStep, type DemandFigures, type Judgement } from './outcome';
import { pairDemands, pairLinks, type Pair } from './pairing';

export interface PlanSummary extends PlanCost {
  name: string | null;
  stable: boolean;
  demands: number;
  /** How many demands have the status `met`. */
  met: number;
  /** The least expected throughput of any demand; null where there is none. */
  slowest: number | null;
}

/** Id and ends are B's, or A's for what only A has. A side is null where that plan lacks the item. */
interface Sides<Figures> {
  id: string;
  from: string;
  to: string;
  a: Figures | null;
  b: Figures | null;
}

export interface DemandComparison extends Sides<DemandFigures> {
  /** B's expected throughput less A's. */
  change: number | null;
}

export type LinkFigures = Pick<LinkResult, 'capacity' | 'members' | 'load' | 'utilisation' | 'overloaded'>;
export type LinkComparison = Sides<LinkFigures>;

export interface Comparison extends Judgement {
  a: PlanSummary;
  b: PlanSummary;
  /** B's cost less A's. */
  costChange: number | null;
  /** Whether both plans are asked for the same: the same demands, rates and targets. */
  likeForLike: boolean;
  changes: Change[];
  /** B's nodes, then those that only A has. */
  nodes: NetworkNode[];
  /** A row for each direction. */
  links: LinkComparison[];
  /** The largest change first, then those that only one plan has, then the unchanged. */
  demands: DemandComparison[];
  notes: string[];
}

function summaryOf({ name }: Scenario, { stable, demands }: Analysis, cost: PlanCost): PlanSummary {
  return {
    name: name ?? null,
    stable,
    demands: demands.length,
    met: demands.filter(({ status }) => status === 'met').length,
    slowest: demands.length > 0 ? demands.reduce((least, { expected }) => Math.min(least, expected), Infinity) : null,
    ...cost,
  };
}

function demandFigures(result: DemandResult | undefined): DemandFigures | null {
  if (!result) return null;
  const { rate, target, guaranteed, expected, best, status } = result;
  return { rate, target, guaranteed, expected, best, status };
}

function compareDemands(before: Analysis, after: Analysis, pairs: Pair[]): DemandComparison[] {
  const rows = pairs.map((pair) => {
    const { id, from, to } = after.demands[pair.b] ?? before.demands[pair.a];
    const a = demandFigures(before.demands[pair.a]);
    const b = demandFigures(after.demands[pair.b]);
    // Loads that are summed in another order differ in their last digits.
    const change = a && b && (Math.abs(b.expected - a.expected) > 1e-9 * a.expected ? b.expected - a.expected : 0);
    return { id, from, to, a, b, change };
  });
  const noteworthy = ({ a, b }: DemandComparison): number => (a && b ? 2 * Math.abs(statusStep(a, b)) : 1);
  return rows.sort(
    (first, second) =>
      Math.abs(second.change ?? 0) - Math.abs(first.change ?? 0) || noteworthy(second) - noteworthy(first),
  );
}

function linkFigures(result: LinkResult | undefined): LinkFigures | null {
  if (!result) return null;
  const { capacity, members, load, utilisation, overloaded } = result;
  return { capacity, members, load, utilisation, overloaded };
}

/** The directions of each of the scenario's links, in its order. */
function directionsOf({ links }: Scenario, analysis: Analysis): LinkResult[][] {
  const byId = Map.groupBy(analysis.links, ({ id }) => id);
  return links.map(({ id }) => byId.get(id)!);
}

function compareLinks(directionsA: LinkResult[][], directionsB: LinkResult[][], pairs: Pair[]): LinkComparison[] {
  return pairs.flatMap((pair) => {
    const before = directionsA[pair.a] ?? [];
    const after = directionsB[pair.b] ?? [];
    const { id, from, to } = after[0] ?? before[0];
    return [
      { id, from, to },
      { id, from: to, to: from },
    ].flatMap((ends) => {
      const [a, b] = [before, after].map((rows) => linkFigures(rows.find((row) => row.from === ends.from)));
      return a || b ? [{ ...ends, a, b }] : [];
    });
  });
}

/** Holds plan B against plan A: what differs, what each costs, and what each demand gets. */
export function compare(a: Scenario, b: Scenario): Comparison {
  const before = analyze(a);
  const after = analyze(b);
  const linkPairs = pairLinks(a.links, b.links);
  const demandPairs = pairDemands(a.demands, b.demands);
  const costs = compareCosts(a, b, linkPairs);
  const demands = compareDemands(before, after, demandPairs);
  const judgement = judge(demands, costs.change);
  const likeForLike = demands.every(({ a, b }) => a && b && isSame(a.rate, b.rate) && isSame(a.target, b.target));
  const nodesOfB = new Set(b.nodes.map(({ id }) => id));

  const notes = costs.notes;
  if (judgement.common < demands.length)
    notes.push('A demand that only one plan has shows no change, and does not count in the verdict.');
  if (a.demands.length === 0 || b.demands.length === 0) notes.push('A plan with no demands has no slowest demand.');
  return {
    ...judgement,
    a: summaryOf(a, before, costs.a),
    b: summaryOf(b, after, costs.b),
    costChange: costs.change,
    likeForLike,
    changes: listChanges(a, b, linkPairs, demandPairs),
    nodes: [...b.nodes, ...a.nodes.filter(({ id }) => !nodesOfB.has(id))],
    links: compareLinks(directionsOf(a, before), directionsOf(b, after), linkPairs),
    demands,
    notes,
  };
}
