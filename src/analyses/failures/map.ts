import { utilisationLegend, utilisationStyle } from '../../present/map/load-overlays';
import { byDirection, type MapOverlay } from '../../present/map/overlay';
import type { FailureAnalysis } from '../../solver/failures/result';

/** Colours each direction by the most that any single failure puts on it. */
export function worstFailureOverlay({ links }: FailureAnalysis): MapOverlay {
  const find = byDirection(links);
  return {
    legend: utilisationLegend('Worst utilisation'),
    half(linkId, from) {
      const link = find(linkId, from);
      return link?.capacity ? utilisationStyle(link.worstUtilisation, link.overloaded) : { tone: 'idle' };
    },
  };
}
