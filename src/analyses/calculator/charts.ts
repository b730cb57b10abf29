import type { ChartSpec } from '../../present/chart/spec';
import { erlangB, type CallAnswer } from '../../solver/calculator/erlang';
import { linkThroughput, type LinkAnswer, type LinkInputs, type Transfer } from '../../solver/calculator/one-link';

/** Shares of the capacity up to `most`, closer together toward the top, where throughput falls away. */
const sharesUpTo = (most: number): number[] =>
  Array.from({ length: 41 }, (_, step) => most * (1 - (1 - step / 40) ** 2));

/** What each flow gets as the link fills; nothing where the link is not known. */
export function throughputChart(answer: LinkAnswer, transfer?: Transfer): ChartSpec | undefined {
  const { capacity, load, accessRate, basis, solvedFor } = answer;
  if (capacity === null || load === null || answer[solvedFor] === null) return undefined;
  const curve = (by: typeof basis): ChartSpec['series'][number]['points'] =>
    sharesUpTo(1).map((share) => ({
      x: share * capacity,
      y: linkThroughput({ capacity, load: share * capacity, accessRate: accessRate ?? Infinity }, by, transfer),
    }));
  return {
    title: 'Throughput per flow against load',
    x: { label: 'Load', kind: 'rate', min: 0, max: Math.max(capacity, load) },
    y: { label: 'Throughput per flow', kind: 'rate', min: 0 },
    series: [
      { label: 'Expected', mark: 'dashed', tone: 'series5', points: curve('expected') },
      basis === 'tcp'
        ? { label: 'Real TCP', mark: 'line', tone: 'accent', points: curve('tcp') }
        : { label: 'Guaranteed', mark: 'line', tone: 'accent', points: curve('guaranteed') },
      { label: '', mark: 'points', tone: 'accent', points: [{ x: load, y: answer[basis] }] },
    ],
  };
}

export function transferChart(link: Omit<LinkInputs, 'target'>, transfer: Transfer & { size: number }): ChartSpec {
  const pointAt = (load: number): { x: number; y: number } => ({
    x: load,
    y: transfer.size / linkThroughput({ ...link, load }, transfer.rtt === undefined ? 'expected' : 'tcp', transfer),
  });
  const isStable = link.load < link.capacity;
  const shares = sharesUpTo(isStable ? Math.max(0.9, link.load / link.capacity) : 0.9);
  return {
    title: 'Transfer time against load',
    x: { label: 'Other load', kind: 'rate', min: 0, max: link.capacity },
    y: { label: 'Mean transfer time', kind: 'time', min: 0 },
    series: [
      { label: '', mark: 'line', tone: 'accent', points: shares.map((share) => pointAt(share * link.capacity)) },
      { label: '', mark: 'points', tone: 'accent', points: isStable ? [pointAt(link.load)] : [] },
    ],
  };
}

export function blockingChart({ erlangs, circuits, blocking }: CallAnswer): ChartSpec {
  const reach = Math.ceil(2 * Math.sqrt(circuits)) + 2;
  const counts = Array.from({ length: 21 }, (_, step) => Math.max(1, Math.round(circuits + reach * (step / 10 - 1))));
  const points = [...new Set(counts)].map((count) => ({ x: count, y: erlangB(erlangs, count) }));
  return {
    title: 'Blocked calls against circuits',
    x: { label: 'Circuits', kind: 'number' },
    y: { label: 'Calls blocked', kind: 'share', min: 0 },
    series: [
      { label: '', mark: 'line', tone: 'accent', points },
      { label: '', mark: 'points', tone: 'accent', points: [{ x: circuits, y: blocking }] },
    ],
  };
}
