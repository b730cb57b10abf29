import { formatNumber, NO_VALUE } from '../../present/format';
import type { Column, Table } from '../../present/table';
import type { OverloadClass, OverloadPoint, OverloadResult, TransferTime } from '../../solver/overload/result';
import { formatFlows, formatLongTime } from './words';

type Figure<Row> = (row: Row) => number | null | undefined;

const estimate = <Row>(
  id: string,
  header: string,
  kind: Column<Row>['kind'],
  value: Figure<Row>,
  hint?: string,
): Column<Row> => ({
  id,
  header,
  kind,
  value,
  hint,
  certainty: 'estimate',
  ...(kind === 'number' && { text: (row) => formatFlows(value(row) ?? null) }),
  ...(kind === 'time' && { text: (row) => (typeof value(row) === 'number' ? formatLongTime(value(row)!) : NO_VALUE) }),
});

const byRegime: Record<OverloadResult['regime'], Column<OverloadClass>[]> = {
  draining: [
    estimate('mostFlows', 'Most flows', 'number', ({ peak }) => peak?.flows, 'The most flows in progress at once'),
    estimate('worstAt', 'Worst at', 'time', ({ peak }) => peak?.time, 'When it has the most flows'),
  ],
  critical: [
    estimate('settlesAt', 'Settles at', 'number', ({ limit }) => limit, 'Flows in progress in the long run'),
    estimate('ratePerFlow', 'Rate per flow', 'rate', ({ plateauRate }) => plateauRate),
  ],
  growing: [
    estimate('pileUpS', 'Pile up /s', 'number', ({ growth }) => growth, 'Flows a second that add to the crowd'),
    estimate('finishS', 'Finish /s', 'number', ({ completions }) => completions, 'Flows a second that still complete'),
    estimate(
      'inOrderS',
      'In order /s',
      'number',
      (row) => row.fifoCompletions,
      'Flows a second that would complete if they were served in order of arrival',
    ),
    estimate(
      'finishing',
      'Finishing',
      'share',
      ({ finishing }) => finishing,
      'Flows that complete, against flows that start',
    ),
    estimate(
      'leftToSend',
      'Left to send',
      'size',
      ({ residualSize }) => residualSize,
      'What a waiting flow still has to send, on average',
    ),
  ],
};

/** The classes that fare worst come first. */
export function classTable({ regime, classes }: OverloadResult): Table<OverloadClass> {
  const harm = ({ growth, limit, peak }: OverloadClass): number => growth ?? limit ?? peak?.flows ?? 0;
  return {
    columns: [
      { id: 'class', header: 'Class', value: ({ id }) => id },
      {
        id: 'load',
        header: 'Load',
        kind: 'share',
        value: ({ load }) => load,
        hint: 'Its share of the link, follow-ups included',
      },
      {
        id: 'backlog',
        header: 'Backlog',
        kind: 'number',
        value: ({ backlog }) => backlog,
        text: ({ backlog }) => formatFlows(backlog),
        hint: 'Flows waiting at the start',
      },
      {
        id: 'totalSize',
        header: 'Total size',
        kind: 'size',
        value: ({ totalSize }) => totalSize,
        hint: 'The mean size of one flow together with all its follow-ups',
      },
      ...byRegime[regime],
    ],
    rows: classes.toSorted((a, b) => harm(b) - harm(a)),
  };
}

export function pointTable({ classes, points }: OverloadResult): Table<OverloadPoint> {
  return {
    columns: [
      { id: 'time', header: 'Time', kind: 'time', value: ({ time }) => time },
      estimate('workLeft', 'Work left', 'size', ({ work }) => work, 'All that the flows still have to send'),
      ...classes.map(({ id }) =>
        estimate<OverloadPoint>(`flows.${id}`, `Flows of ${id}`, 'number', ({ flows }) => flows[id]),
      ),
    ],
    rows: points,
  };
}

/** The fluid model counts only the delay that a crowd causes, so the time on an idle link is its floor. */
export const shownTime = ({ responseTime, idleTime }: TransferTime): number | null =>
  responseTime === null ? null : Math.max(responseTime, idleTime);

export function slowdownTable({ flow }: OverloadResult): Table<TransferTime> {
  const slowdown = (row: TransferTime): number | null =>
    row.responseTime === null ? null : shownTime(row)! / row.idleTime;
  return {
    columns: [
      { id: 'size', header: 'Size', kind: 'size', value: ({ size }) => size },
      { ...estimate('takes', 'Takes', 'time', shownTime), text: (row) => formatLongTime(shownTime(row)) },
      {
        ...estimate('slowdown', 'Slowdown', 'number', slowdown, 'Against the same transfer on an idle link'),
        text: (row) =>
          row.responseTime === null
            ? NO_VALUE
            : slowdown(row)! < 1e6
              ? `× ${formatNumber(slowdown(row))}`
              : 'over × 1 million',
      },
      estimate(
        'inOrderOfArrival',
        'In order of arrival',
        'time',
        ({ fifoTime }) => fifoTime,
        'If the link served whole flows one after another',
      ),
      {
        id: 'onAnIdleLink',
        header: 'On an idle link',
        kind: 'time',
        value: ({ idleTime }) => idleTime,
        certainty: 'exact',
      },
    ],
    rows: flow?.bySize ?? [],
  };
}

export const classTableTitles: Record<OverloadResult['regime'], string> = {
  draining: 'How bad it gets for each class',
  critical: 'Where each class settles',
  growing: 'Which classes still complete',
};
