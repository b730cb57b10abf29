import { directionName, nodeNamer } from '../../model/node-names';
import type { Scenario } from '../../model/scenario';
import { formatPercent, formatPort, NO_VALUE } from '../../present/format';
import type { Table } from '../../present/table';
import type { Forecast, LinkGrowth } from '../../solver/growth/result';
import { failureNamer } from '../failures/words';
import { dateText, factorText, isDue, timeLeftText } from './words';

export function growthTable(scenario: Scenario, forecast: Forecast): Table<LinkGrowth> {
  const { nodes, demands } = scenario;
  const failureName = failureNamer(scenario);
  const nameOf = nodeNamer(nodes);
  const demandsById = new Map(demands.map((demand) => [demand.id, demand]));
  const causeOf = ({ cause, demand, failure }: LinkGrowth): string | null => {
    const ends = demandsById.get(demand ?? '');
    if (cause === 'target') return `Target of ${ends ? directionName(nameOf, ends) : demand}`;
    const ceiling = failure ? forecast.maxUtilisationInFailure : forecast.maxUtilisation;
    return cause && (cause === 'limit' ? `Reaches ${formatPercent(ceiling)}` : 'Overloads');
  };
  const reasonOf = (link: LinkGrowth): string | null =>
    link.failure ? `${causeOf(link)}, with ${failureName(link.failure)} down` : causeOf(link);
  return {
    rows: forecast.links,
    columns: [
      { id: 'link', header: 'Link', value: ({ id }) => id },
      { id: 'direction', header: 'Direction', value: (link) => directionName(nameOf, link) },
      {
        id: 'capacity',
        header: 'Capacity',
        kind: 'rate',
        value: ({ capacity }) => capacity,
        text: ({ capacity, members }) => (capacity > 0 ? formatPort(capacity / members, members) : NO_VALUE),
      },
      {
        id: 'now',
        header: 'Now',
        kind: 'share',
        hint: 'Utilisation at the start, with nothing down',
        value: ({ utilisation }) => utilisation,
      },
      {
        id: 'factor',
        header: 'Factor',
        kind: 'number',
        hint: 'What all demands can be multiplied by before this link runs out',
        value: ({ factor }) => factor,
        text: ({ factor }) => factorText(factor),
      },
      {
        id: 'timeLeft',
        header: 'Time left',
        kind: 'number',
        hint: 'In years, when exported',
        value: ({ years }) => years,
        text: ({ years }) => timeLeftText(years),
      },
      {
        id: 'runsOut',
        header: 'Runs out',
        value: ({ date }) => date,
        text: ({ date, years }) => (years !== null && years <= 0 ? 'already' : dateText(date)),
      },
      {
        id: 'orderBy',
        header: 'Order by',
        value: ({ orderBy }) => orderBy,
        text: ({ orderBy, years }) => (isDue(forecast, years) ? 'now' : dateText(orderBy)),
      },
      { id: 'because', header: 'Because', value: reasonOf },
    ],
  };
}
