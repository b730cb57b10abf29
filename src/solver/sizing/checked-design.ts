import type { Link } from '../../model/scenario';
import { missingGroupsNotes } from '../failures/single-failures';
import { installedChoice } from './catalogue';
import { costOf, type Choice, type Design, type Method, type SizedLink, type SizingOptions } from './design';
import type { Outcome } from './outcome';
import { arcsOf, carriesLoad, nominalCapacity, staysUnder, type Problem, type Watch } from './problem';
import { shortfalls, verificationOf } from './verify';

function changeOf(link: Link, choice: Choice): SizedLink['change'] {
  if (link.fixed) return 'fixed';
  if (link.capacity === 0) return 'new';
  const before = installedChoice(link);
  const fields = ['capacity', 'reverseCapacity', 'members'] as const;
  if (fields.every((field) => before[field] === choice[field])) return 'same';
  const totalOf = ({ capacity, reverseCapacity = capacity, members }: Choice): number =>
    (capacity + reverseCapacity) * members;
  return (totalOf(choice) - totalOf(before) || choice.capacity - before.capacity) >= 0 ? 'larger' : 'smaller';
}

function sizedLinks(problem: Problem, { choices, forcings }: Outcome): SizedLink[] {
  const forcedBy = forcings();
  return problem.network.scenario.links.map((link, index) => {
    const choice = choices[index];
    const arcs = arcsOf(problem, index);
    const shares = arcs.map((arc) => problem.peakLoad[arc] / (nominalCapacity(choice, arc) * choice.members || 1));
    return {
      id: link.id,
      from: link.from,
      to: link.to,
      ...choice,
      change: changeOf(link, choice),
      before: link.capacity > 0 ? { capacity: link.capacity, members: link.members ?? 1 } : null,
      peakLoad: Math.max(...arcs.map((arc) => problem.peakLoad[arc])),
      peakUtilisation: Math.max(...shares),
      forcedBy: forcedBy[index],
    };
  });
}

function notesOf({ network: { scenario } }: Problem, design: Omit<Design, 'notes'>): string[] {
  const { method, links } = design;
  const isFree = method === 'continuous' || method === 'local';
  const isSearch = method === 'continuous' || method === 'least-cost';
  const isUnpricedDistance = (link: Link): boolean =>
    !link.fixed &&
    link.lengthKm === undefined &&
    (link.ports?.length ? link.ports : scenario.ports).some(({ costPerKm }) => costPerKm);
  const notes: [applies: boolean, text: string][] = [
    [!isSearch, 'A rule does not search for the least cost, so it has no lower bound and no gap.'],
    [
      isSearch && design.lowerBound === null,
      'The expected figure is not convex in capacity, so this design is valid but has no lower bound and no gap.',
    ],
    [
      design.lowerBound !== null && !design.optimal,
      'The search ended before it proved this design the cheapest; no valid design costs less than the lower bound.',
    ],
    [
      design.cutOff.length > 0,
      'Some failures leave demands with no route, which no capacity can mend; they are sized for the other states.',
    ],
    [
      method !== 'utilisation' && design.targets === 0 && scenario.demands.length > 0,
      'No demand has a target, so the links are only kept stable.',
    ],
    [
      isFree && links.some(({ peakUtilisation, change }) => change !== 'fixed' && peakUtilisation > 0.9999),
      'A link that no target crosses gets barely more than its load; set a ceiling on utilisation for a real margin.',
    ],
    [!isFree && scenario.links.some(isUnpricedDistance), 'A link with no length pays no cost per km.'],
  ];
  return [
    ...notes.filter(([applies]) => applies).map(([, text]) => text),
    ...missingGroupsNotes(scenario, design.survive),
  ];
}

const RULE_OF_THUMB = 0.5;

export const methodOf = ({ method, utilisation }: SizingOptions): Method =>
  method ?? (utilisation === undefined ? 'least-cost' : 'utilisation');

export const ruleShareOf = ({ utilisation = RULE_OF_THUMB, maxUtilisation = 1 }: SizingOptions): number =>
  Math.min(utilisation, maxUtilisation);

/** The result for an outcome, once the analysis has confirmed what it claims. */
export function checkedDesign(problem: Problem, options: SizingOptions, outcome: Outcome, watch: Watch): Design {
  const { choices, impossible, optimal } = outcome;
  const method = methodOf(options);
  const short = shortfalls(problem, choices, watch);
  const unexplained = [...short[problem.basis]].find((demand) => !impossible.has(demand));
  if (method !== 'utilisation' && unexplained !== undefined)
    throw new Error(`The analysis rejects the design for demand ${problem.network.scenario.demands[unexplained].id}`);

  const utilisation = method === 'utilisation' ? ruleShareOf(options) : null;
  const overfull = problem.network.scenario.links
    .filter((_, link) =>
      utilisation ? !staysUnder(problem, link, choices[link], utilisation) : !carriesLoad(problem, link, choices[link]),
    )
    .map(({ id }) => id);
  const cost = costOf(choices);
  const bound = outcome.lowerBound === null ? null : Math.min(cost, Number(outcome.lowerBound.toPrecision(15)));
  const lowerBound = optimal && method === 'least-cost' ? cost : bound;
  const design = {
    feasible: impossible.size === 0 && overfull.length === 0,
    cost,
    lowerBound,
    gap: lowerBound === null ? null : cost > 0 ? 1 - lowerBound / cost : 0,
    optimal,
    method,
    basis: problem.basis,
    survive: options.survive ?? [],
    upgrade: problem.upgrade,
    utilisation,
    maxUtilisation: problem.ceiling,
    targets: problem.targets.reduce((count, target) => count + Number(target > 0), 0),
    ...verificationOf(problem, choices, short),
    links: sizedLinks(problem, outcome),
    impossible: [...impossible].sort(([a], [b]) => a - b).map(([, named]) => named),
    overfull,
    cutOff: outcome.cutOff,
    alternatives: [],
    curve: [],
  };
  return { ...design, notes: notesOf(problem, design) };
}
