import type { Random } from '../../numeric/random';
import { crowdedCapacity, type Direction } from '../model/direction';
import type { Model } from '../model/model';
import { largestOverPaths, PathGraphBuilder } from '../model/path-graph';
import { PathWalker } from '../model/path-walker';

const HIGHEST_UTILISATION = 0.8;

const utilisationOf = (direction: Direction): number => direction.load / crowdedCapacity(direction);
const peakOf = (directions: Direction[]): number =>
  directions.reduce((most, at) => Math.max(most, utilisationOf(at)), 0);

/**
 * A network small enough for the store-forward flow model: the largest sources on the fullest links, each on one of
 * its routes, with their traffic scaled so that their fullest link is as full as the whole network's (at most 80 %).
 */
export function excerptOf(whole: Model, sourceCount: number, random: Random): Model {
  const fullest = largestOverPaths(whole.paths, 0, (rest, at) => Math.max(rest, utilisationOf(whole.directions[at])));
  const chosen = [...whole.sources.keys()]
    .filter((source) => whole.sources[source].totalRate > 0)
    .sort((a, b) => fullest[b] - fullest[a] || whole.sources[b].totalRate - whole.sources[a].totalRate)
    .slice(0, sourceCount);

  const walker = new PathWalker(whole, random);
  const queues = new Int32Array(whole.paths.mostHops);
  const graph = new PathGraphBuilder(chosen.length, chosen.length * queues.length);
  const directions: Direction[] = [];
  const places = new Map<number, number>();
  chosen.forEach((source, at) => {
    const route = Array.from(queues.subarray(0, walker.draw(source, queues, 0)), (queue) => {
      const direction = whole.queueDirection[queue];
      if (!places.has(direction)) {
        places.set(direction, directions.length);
        directions.push({ ...whole.directions[direction], members: 1, firstQueue: directions.length, load: 0 });
      }
      directions[places.get(direction)!].load += whole.sources[source].totalRate;
      return places.get(direction)!;
    });
    graph.enter(at, graph.addPath(route));
  });

  const scale = Math.min(HIGHEST_UTILISATION, peakOf(whole.directions)) / peakOf(directions);
  for (const direction of directions) direction.load *= scale;
  const sources = chosen.map((source) => {
    const { id, totalRate, behaviour } = whole.sources[source];
    const rate = totalRate * scale;
    return { id, rate, totalRate: rate, behaviour: { ...behaviour, session: undefined, next: undefined } };
  });
  return { sources, directions, queueDirection: Int32Array.from(directions.keys()), paths: graph.finish(directions) };
}
