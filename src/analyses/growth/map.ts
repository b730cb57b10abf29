import type { Legend, MapOverlay } from '../../present/map/overlay';
import type { Forecast } from '../../solver/growth/result';
import { timeLeftText } from './words';

const horizons: [years: number, entry: Legend['entries'][number]][] = [
  [0, { tone: 'critical', label: 'Already' }],
  [1, { tone: 'level4', label: '< 1 year' }],
  [2, { tone: 'level3', label: '1–2' }],
  [3, { tone: 'level2', label: '2–3' }],
  [5, { tone: 'level1', label: '3–5' }],
  [Infinity, { tone: 'level0', label: '> 5 years' }],
];

export function runOutOverlay({ links }: Forecast): MapOverlay {
  const byId = new Map(links.map((link) => [link.id, link]));
  return {
    legend: { title: 'Runs out in', entries: horizons.map(([, entry]) => entry) },
    half(linkId, from) {
      const link = byId.get(linkId);
      if (!link || link.years === null) return { tone: 'idle' };
      const { years } = link;
      const { tone } = horizons.find(([within]) => years <= within)![1];
      if (from !== link.from) return { tone };
      return { tone, label: years <= 0 ? 'now' : timeLeftText(years), alert: years <= 0 };
    },
  };
}
