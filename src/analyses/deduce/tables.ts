import { nodeNamer } from '../../model/node-names';
import type { Demand, Scenario } from '../../model/scenario';
import { formatRate, NO_VALUE } from '../../present/format';
import type { Column, Table } from '../../present/table';
import type { ExplainedLoad } from '../../solver/deduce/explain';
import { adviceFinder, trendText } from './words';

const fullness = ({ measured, capacity }: ExplainedLoad): number | null =>
  measured !== null && capacity > 0 ? measured / capacity : null;

/** Every direction: those that routing explains worst, and then the fullest. */
export function loadTable(scenario: Scenario, loads: ExplainedLoad[]): Table<ExplainedLoad> {
  const nameOf = nodeNamer(scenario.nodes);
  const doubt = ({ cause, unexplained }: ExplainedLoad): number => (cause ? Math.abs(unexplained) : 0);
  const trend: Column<ExplainedLoad> = {
    id: 'trend',
    header: 'Trend',
    kind: 'share',
    certainty: 'estimate',
    hint: 'Yearly growth fitted to the history, with its 95 % interval',
    value: (load) => (load.trend?.isClear ? load.trend.perYear : null),
    text: trendText,
  };
  const advice: Column<ExplainedLoad> = { id: 'advice', header: 'Where to look', value: adviceFinder(scenario) };
  return {
    rows: loads.toSorted((a, b) => doubt(b) - doubt(a) || (fullness(b) ?? 0) - (fullness(a) ?? 0)),
    columns: [
      { id: 'link', header: 'Link', value: ({ id }) => id },
      { id: 'from', header: 'From', value: ({ from }) => nameOf(from) },
      { id: 'to', header: 'To', value: ({ to }) => nameOf(to) },
      { id: 'measured', header: 'Measured', kind: 'rate', value: ({ measured }) => measured },
      { id: 'utilisation', header: 'Utilisation', kind: 'share', hint: 'As measured', value: fullness },
      { id: 'load', header: 'Routed', kind: 'rate', hint: 'What the demands put on it', value: ({ load }) => load },
      {
        id: 'unexplained',
        header: 'Unexplained',
        kind: 'rate',
        hint: 'What shortest paths cannot account for. Deduction keeps it on the link, as a remainder.',
        value: ({ unexplained }) => unexplained,
        text: ({ unexplained }) => (unexplained === 0 ? NO_VALUE : formatRate(unexplained)),
        mood: ({ cause }) => (cause ? 'warning' : undefined),
      },
      ...(loads.some(({ weeks }) => weeks > 0) ? [trend] : []),
      ...(loads.some(({ cause }) => cause) ? [advice] : []),
    ],
  };
}

/** The largest first. */
export function deducedTable({ nodes, demands }: Scenario): Table<Demand> {
  const nameOf = nodeNamer(nodes);
  const growth: Column<Demand> = { id: 'growth', header: 'Growth', kind: 'share', value: (demand) => demand.growth };
  return {
    rows: demands.toSorted((a, b) => b.rate - a.rate),
    columns: [
      { id: 'demand', header: 'Demand', value: ({ id }) => id },
      { id: 'from', header: 'From', value: ({ from }) => nameOf(from) },
      { id: 'to', header: 'To', value: ({ to }) => nameOf(to) },
      { id: 'rate', header: 'Rate', kind: 'rate', certainty: 'estimate', value: ({ rate }) => rate },
      { id: 'kind', header: 'Rate kind', value: ({ kind }) => kind },
      ...(demands.some((demand) => demand.growth !== undefined) ? [growth] : []),
    ],
  };
}
