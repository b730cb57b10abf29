import type { Scenario } from '../../model/scenario';
import { byDirection, type HalfStyle, type Legend, type MapOverlay } from '../../present/map/overlay';
import { isSame } from '../../solver/compare/changes';
import type { Comparison, LinkComparison } from '../../solver/compare/compare';
import { pairLinks } from '../../solver/compare/pairing';
import { bundleText } from './tables';

export type DifferenceKind = 'links' | 'utilisation';

/** A removed link may have left its id to another link. */
const idOfRemoved = (id: string): string => `${id} (removed)`;

/** Plan B's shape, with what only plan A has put back. */
export function unionOf(a: Scenario, b: Scenario): Scenario {
  const nodesOfB = new Set(b.nodes.map(({ id }) => id));
  const removed = pairLinks(a.links, b.links).flatMap((pair) => (pair.b < 0 ? [a.links[pair.a]] : []));
  return {
    ...b,
    nodes: [...b.nodes, ...a.nodes.filter(({ id }) => !nodesOfB.has(id))],
    links: [...b.links, ...removed.map((link) => ({ ...link, id: idOfRemoved(link.id) }))],
    demands: [],
  };
}

const addedAndRemoved: Legend['entries'] = [
  { tone: 'good', label: 'Added' },
  { tone: 'bad', label: 'Removed', dashed: true },
];

const legends: Record<DifferenceKind, Legend> = {
  links: {
    title: 'Links in B',
    entries: [
      ...addedAndRemoved,
      { tone: 'accent', label: 'Larger' },
      { tone: 'level3', label: 'Smaller' },
      { tone: 'series5', label: 'Other change' },
      { tone: 'idle', label: 'Same' },
    ],
  },
  utilisation: {
    title: 'Utilisation in B, in points',
    entries: [
      { tone: 'level1', label: '≤ −10' },
      { tone: 'level0', label: 'Lower' },
      { tone: 'idle', label: 'Same' },
      { tone: 'level2', label: 'Higher' },
      { tone: 'level4', label: '≥ +10' },
      ...addedAndRemoved,
    ],
  },
};

function capacityStyle({ a, b }: LinkComparison, edited: boolean): HalfStyle {
  if (isSame(a!.capacity, b!.capacity)) return edited ? { tone: 'series5', label: 'edited' } : { tone: 'idle' };
  return { tone: b!.capacity > a!.capacity ? 'accent' : 'level3', label: `${bundleText(a)} → ${bundleText(b)}` };
}

function utilisationStyle({ a, b }: LinkComparison): HalfStyle {
  const points = Math.round(100 * ((b!.utilisation ?? 0) - (a!.utilisation ?? 0)));
  if (points === 0) return { tone: 'idle' };
  if (points < 0) return { tone: points <= -10 ? 'level1' : 'level0', label: `−${-points}` };
  return { tone: points >= 10 ? 'level4' : 'level2', label: `+${points}` };
}

/** Colours `unionOf(a, b)` by what differs. A link that is overloaded in B bears the alert mark. */
export function differenceOverlay({ links, changes }: Comparison, kind: DifferenceKind): MapOverlay {
  const idsOf = (itemKind: string, change: string): Set<string> =>
    new Set(changes.filter((item) => item.kind === itemKind && item.change === change).map(({ id }) => id));
  const edited = idsOf('link', 'changed');
  const find = byDirection(links.filter(({ b }) => b));
  function styleOf(link: LinkComparison | undefined): HalfStyle {
    if (!link?.b) return { tone: 'bad', dashed: true };
    const alert = link.b.overloaded;
    if (!link.a) return { tone: 'good', label: `new ${bundleText(link.b)}`, alert };
    return { ...(kind === 'links' ? capacityStyle(link, edited.has(link.id)) : utilisationStyle(link)), alert };
  }
  const tones = new Set(links.map((link) => styleOf(link).tone));
  const { title, entries } = legends[kind];
  return {
    legend: { title, entries: entries.filter(({ tone }) => tones.has(tone)) },
    failedNodes: idsOf('node', 'removed'),
    half: (linkId, from) => styleOf(find(linkId, from)),
  };
}
