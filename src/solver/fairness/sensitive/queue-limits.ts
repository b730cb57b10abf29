import { capacityWith, crowdedFrom, type SharingModel } from '../model';

/**
 * For weighted queues on one link, the flows of each class that are passed with at most this chance. Once its flows could
 * fill the link, a queue gets its weight's share or more, so that its tail is geometric at worst, whatever the others do.
 * Infinity for a queue that offers more than that share.
 */
export function queueLimits({ links, classes }: SharingModel, chance: number): number[] {
  const perWeight = capacityWith(links[0], Infinity) / classes.reduce((sum, { weight }) => sum + weight, 0);
  return classes.map((queue) => {
    const ratio = queue.load / (queue.weight * perWeight);
    if (ratio >= 1) return Infinity;
    return crowdedFrom({ links, classes: [queue] }) + Math.ceil(Math.log(chance) / Math.log(ratio));
  });
}
