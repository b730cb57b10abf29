import { countOf, formatCost, formatCount, formatNumber, formatPercent, formatPort } from '../../present/format';
import { NO_TRAFFIC, type Verdict, type Fact } from '../../present/verdict';
import { missedBy, type Alternative, type Design, type SizedLink } from '../../solver/sizing/design';
import { kindsInWords } from '../failures/words';
import { gapInWords } from './reasons';

export const buysPorts = ({ method }: Pick<Design, 'method'>): boolean =>
  method === 'least-cost' || method === 'utilisation';

/** Capacity priced by the bit/s comes to costs in the billions, which read better as `17.2G`. */
export const costText = (cost: number | null, inPorts: boolean): string =>
  inPorts || cost === null || cost < 1e6 ? formatCost(cost) : formatPort(cost);

export function alternativeName({ method, basis, utilisation, pricing }: Alternative): string {
  if (method === 'utilisation') return `${formatPercent(utilisation)} rule`;
  if (method === 'local') return pricing === 'ports' ? 'Link-by-link rule' : 'Link-by-link rule, any capacity';
  return method === 'continuous' ? 'Least cost, any capacity' : `Least cost, ${basis}`;
}

function proofInWords({ optimal, gap, method }: Design): string {
  if (optimal) return 'proved optimal';
  if (gap === null) return method === 'continuous' ? 'not proved optimal' : 'by the rule';
  return gapInWords(gap);
}

export const searchStanding = (design: Design): string =>
  `cost ${costText(design.cost, buysPorts(design))}, ${proofInWords(design)}`;

export interface PortTotal {
  capacity: number;
  count: number;
  cost: number;
}

/** The shopping list: how many of each port, the largest first. */
export function portTotals({ links }: Design): PortTotal[] {
  const bought = links.filter((link) => link.bought > 0);
  const sum = (list: SizedLink[], field: 'bought' | 'cost'): number => list.reduce((all, link) => all + link[field], 0);
  return [...Map.groupBy(bought, ({ capacity }) => capacity)]
    .map(([capacity, list]) => ({ capacity, count: sum(list, 'bought'), cost: sum(list, 'cost') }))
    .sort((a, b) => b.capacity - a.capacity);
}

const MOST_PORTS_NAMED = 4;

function purchaseInWords(design: Design): string {
  const cost = costText(design.cost, buysPorts(design));
  const ports = portTotals(design).map(({ count, capacity }) => `${formatCount(count)} × ${formatPort(capacity)}`);
  if (ports.length === 0 && design.cost === 0) return 'There is nothing to buy.';
  const count = design.links.reduce((sum, { bought }) => sum + bought, 0);
  const list =
    ports.length > MOST_PORTS_NAMED
      ? `${formatCount(count)} ports of ${ports.length} sizes`
      : new Intl.ListFormat('en-GB').format(ports);
  const purpose = design.upgrade ? 'To upgrade' : 'To build it new';
  return `${purpose}, buy ${list || 'capacity'} for a cost of ${cost}.`;
}

/** What to buy, what it costs, and what that achieves. */
export function designVerdict(design: Design): Verdict {
  const { targets, basis, survive, overfull, cutOff, stable } = design;
  const states = survive.length > 0 ? `, with any one ${kindsInWords(survive)} down` : '';
  const short = missedBy(design, basis);
  const served = basis === 'guaranteed' ? 'guaranteed' : 'expected to be met';
  const allServed = targets === 1 ? `The target is ${served}` : `All ${formatCount(targets)} targets are ${served}`;
  if (short === 0 && design.links.every(({ peakLoad }) => peakLoad === 0)) return NO_TRAFFIC;
  const sentences = [
    purchaseInWords(design),
    short > 0
      ? `But ${countOf(short, 'demand')} ${design.method === 'utilisation' ? `may fall short${states}` : 'cannot be served in full'}.`
      : cutOff.length > 0
        ? `That is enough for every demand that still has a route${states}.`
        : `${targets > 0 ? allServed : 'Every demand is carried'}${states}.`,
    overfull.length > 0 && `Nothing on offer is large enough for ${countOf(overfull.length, 'link')}.`,
    cutOff.length > 0 && `A failure can still cut off ${countOf(cutOff.length, 'demand')}: that takes new links.`,
  ];
  const mood = !stable || !design.feasible ? 'bad' : short + cutOff.length > 0 ? 'warning' : 'good';
  return { text: sentences.filter(Boolean).join(' '), mood };
}

/** The cheapest rule that serves as many demands as the design: the fair one to count a saving against. */
function matchingRule(design: Design): Alternative | undefined {
  const { alternatives, basis, method } = design;
  if (method !== 'least-cost' && method !== 'continuous') return undefined;
  const rules = alternatives.filter((other) =>
    method === 'continuous'
      ? other.method === 'local' && other.pricing === 'capacity'
      : other.method !== 'least-cost' && other.pricing === 'ports',
  );
  return rules.filter((rule) => missedBy(rule, basis) <= missedBy(design, basis)).sort((a, b) => a.cost - b.cost)[0];
}

function savingFact(design: Design): Fact | undefined {
  const rule = matchingRule(design);
  if (!rule || rule.cost <= design.cost) return undefined;
  const name = rule.method === 'local' ? 'link-by-link rule' : alternativeName(rule);
  return {
    label: 'Saving',
    value: `${formatNumber(100 * (1 - design.cost / rule.cost), 2)} %`,
    detail: `against the ${name} (${costText(rule.cost, buysPorts(design))}), which does as well`,
    mood: 'good',
  };
}

export function designFacts(design: Design): Fact[] {
  const { links, basis, targets } = design;
  const changed = links.filter(({ change }) => change !== 'same' && change !== 'fixed').length;
  const facts: (Fact | undefined)[] = [
    {
      label: design.upgrade ? 'Cost of the upgrade' : 'Cost',
      value: costText(design.cost, buysPorts(design)),
      detail: proofInWords(design),
    },
    savingFact(design),
    {
      label: 'Demands short',
      value: formatCount(missedBy(design, basis)),
      detail: targets > 0 ? `${countOf(targets, 'target')}, by ${basis} throughput` : 'no targets set',
      certainty: basis === 'guaranteed' ? 'bound' : 'estimate',
      mood: missedBy(design, basis) > 0 ? 'bad' : 'good',
    },
    { label: 'Links that change', value: formatCount(changed), detail: `of ${formatCount(links.length)}` },
  ];
  return facts.filter((fact) => fact !== undefined);
}
