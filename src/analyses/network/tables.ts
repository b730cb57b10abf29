import { directionName, nodeNamer } from '../../model/node-names';
import { formatPort, formatRate, NO_VALUE } from '../../present/format';
import { byDirection } from '../../present/map/overlay';
import type { Table } from '../../present/table';
import type { Analysis, DemandResult, LinkResult } from '../../solver/network/analyze';
import { statusWords, worseFirst } from './words';

/** Finds the direction of the link that is a demand's bottleneck. */
function bottleneckFinder(analysis: Analysis): (demand: DemandResult) => LinkResult | undefined {
  const find = byDirection(analysis.links);
  return ({ bottleneck, bottleneckFrom }) => (bottleneck === null ? undefined : find(bottleneck, bottleneckFrom!));
}

/** Every demand, worst first. */
export function demandTable(analysis: Analysis): Table<DemandResult> {
  const nameOf = nodeNamer(analysis.nodes);
  const bottleneckOf = bottleneckFinder(analysis);
  return {
    rows: analysis.demands.toSorted(worseFirst),
    columns: [
      { id: 'demand', header: 'Demand', value: ({ id }) => id },
      { id: 'from', header: 'From', value: ({ from }) => nameOf(from) },
      { id: 'to', header: 'To', value: ({ to }) => nameOf(to) },
      { id: 'rate', header: 'Rate', kind: 'rate', value: ({ rate }) => rate },
      { id: 'target', header: 'Target', kind: 'rate', value: ({ target }) => target },
      {
        id: 'guaranteed',
        header: 'Guaranteed',
        kind: 'rate',
        certainty: 'bound',
        value: ({ guaranteed }) => guaranteed,
      },
      { id: 'expected', header: 'Expected', kind: 'rate', certainty: 'estimate', value: ({ expected }) => expected },
      { id: 'best', header: 'Best', kind: 'rate', certainty: 'bound', value: ({ best }) => best },
      {
        id: 'bottleneck',
        header: 'Bottleneck',
        value(demand) {
          const link = bottleneckOf(demand);
          return link && directionName(nameOf, link);
        },
      },
      {
        id: 'status',
        header: 'Status',
        value: ({ status }) => status,
        text: ({ status }) => statusWords[status].label,
        mood: ({ status }) => statusWords[status].mood,
      },
    ],
  };
}

/** Every direction of every link, the fullest first. */
export function linkTable(analysis: Analysis): Table<LinkResult> {
  const nameOf = nodeNamer(analysis.nodes);
  return {
    rows: analysis.links.toSorted((a, b) => (b.utilisation ?? 0) - (a.utilisation ?? 0)),
    columns: [
      { id: 'link', header: 'Link', value: ({ id }) => id },
      { id: 'from', header: 'From', value: ({ from }) => nameOf(from) },
      { id: 'to', header: 'To', value: ({ to }) => nameOf(to) },
      {
        id: 'capacity',
        header: 'Capacity',
        kind: 'rate',
        value: ({ capacity }) => capacity,
        text: ({ capacity, members }) => (capacity > 0 ? formatPort(capacity / members, members) : NO_VALUE),
      },
      { id: 'load', header: 'Load', kind: 'rate', value: ({ load }) => load },
      { id: 'utilisation', header: 'Utilisation', kind: 'share', value: ({ utilisation }) => utilisation },
      {
        id: 'headroom',
        header: 'Headroom',
        kind: 'rate',
        hint: 'What one member of the bundle has to spare',
        value: ({ headroom }) => headroom,
        text: ({ headroom, overloaded }) => (overloaded ? 'overloaded' : formatRate(headroom)),
      },
    ],
  };
}
