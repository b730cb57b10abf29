import type { Analysis, DemandResult, LinkResult } from '../../solver/network/analyze';
import { formatPort, formatRate, NO_VALUE } from '../format';
import { byDirection } from '../map/overlay';
import { directionName, nodeNamer } from '../node-names';
import type { Table } from '../table';
import { statusWords, worseFirst } from './verdict';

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
      { header: 'Demand', value: ({ id }) => id },
      { header: 'From', value: ({ from }) => nameOf(from) },
      { header: 'To', value: ({ to }) => nameOf(to) },
      { header: 'Rate', kind: 'rate', value: ({ rate }) => rate },
      { header: 'Target', kind: 'rate', value: ({ target }) => target },
      { header: 'Guaranteed', kind: 'rate', certainty: 'bound', value: ({ guaranteed }) => guaranteed },
      { header: 'Expected', kind: 'rate', certainty: 'estimate', value: ({ expected }) => expected },
      { header: 'Best', kind: 'rate', certainty: 'bound', value: ({ best }) => best },
      {
        header: 'Bottleneck',
        value(demand) {
          const link = bottleneckOf(demand);
          return link && directionName(nameOf, link);
        },
      },
      { header: 'Status', value: ({ status }) => status, text: ({ status }) => statusWords[status].label },
    ],
  };
}

/** Every direction of every link, the fullest first. */
export function linkTable(analysis: Analysis): Table<LinkResult> {
  const nameOf = nodeNamer(analysis.nodes);
  return {
    rows: analysis.links.toSorted((a, b) => (b.utilisation ?? 0) - (a.utilisation ?? 0)),
    columns: [
      { header: 'Link', value: ({ id }) => id },
      { header: 'From', value: ({ from }) => nameOf(from) },
      { header: 'To', value: ({ to }) => nameOf(to) },
      {
        header: 'Capacity',
        kind: 'rate',
        value: ({ capacity }) => capacity,
        text: ({ capacity, members }) => (capacity > 0 ? formatPort(capacity / members, members) : NO_VALUE),
      },
      { header: 'Load', kind: 'rate', value: ({ load }) => load },
      { header: 'Utilisation', kind: 'share', value: ({ utilisation }) => utilisation },
      {
        header: 'Headroom',
        kind: 'rate',
        hint: 'What one member of the bundle has to spare',
        value: ({ headroom }) => headroom,
        text: ({ headroom, overloaded }) => (overloaded ? 'overloaded' : formatRate(headroom)),
      },
    ],
  };
}
