import { formatPercent } from '../../present/format';
import { byDirection, type MapOverlay } from '../../present/map/overlay';
import type { Allocation } from '../../solver/fairness/allocate';

export function fullLinksOverlay({ links }: Allocation): MapOverlay {
  const find = byDirection(links);
  return {
    legend: {
      title: 'With these flows',
      entries: [
        { tone: 'level4', label: 'Full' },
        { tone: 'level1', label: 'Has room' },
        { tone: 'idle', label: links.some(({ full }) => full === null) ? 'Idle or not known' : 'Idle' },
      ],
    },
    half(linkId, from) {
      const link = find(linkId, from);
      if (!link || link.full === null) return { tone: 'idle' };
      return link.full
        ? { tone: 'level4', label: 'full', alert: true }
        : { tone: 'level1', label: formatPercent(link.utilisation) };
    },
  };
}
