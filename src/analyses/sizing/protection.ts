import { nodeNamer } from '../../model/node-names';
import type { Scenario } from '../../model/scenario';
import { countOf, formatCount } from '../../present/format';
import type { Table } from '../../present/table';
import type { Protection, SuggestedLink } from '../../solver/sizing/design';
import type { Exposure } from '../../solver/sizing/protection';

const MOST_NAMED = 12;

function sitesInWords(scenario: Scenario, ids: string[], most = MOST_NAMED): string {
  const names = ids.map(nodeNamer(scenario.nodes));
  const shown =
    names.length > most ? [...names.slice(0, most - 1), `${formatCount(names.length - most + 1)} more`] : names;
  return new Intl.ListFormat('en-GB').format(shown);
}

function remedyInWords({ links, stillCutOff }: Protection): string {
  if (links.length === 0) return 'No new link would help.';
  const km = links.reduce((sum, { lengthKm }) => sum + (lengthKm ?? 0), 0);
  const length = links.every(({ lengthKm }) => lengthKm !== null) ? `, ${formatCount(km)} km in all,` : '';
  const but = stillCutOff > 0 ? `, but for ${countOf(stillCutOff, 'demand')}` : '';
  return `More capacity would not help; ${countOf(links.length, 'new link')}${length} would${but}.`;
}

/** Names the sites that one failure cuts off, and what would protect them. Undefined if there are none. */
export function protectionInWords(scenario: Scenario, { protection }: Exposure): string | undefined {
  if (!protection) return undefined;
  const idsWhere = (singleHomed: boolean): string[] =>
    protection.sites.filter((site) => site.singleHomed === singleHomed).map(({ id }) => id);
  const single = idsWhere(true);
  const others = idsWhere(false);
  const sentences = [
    single.length > 0 &&
      `${countOf(single.length, 'site is', 'sites are')} single-homed: ${sitesInWords(scenario, single)}.`,
    others.length > 0 &&
      `${countOf(others.length, `${single.length > 0 ? 'other ' : ''}site`)} can be cut off by one failure: ${sitesInWords(scenario, others)}.`,
    remedyInWords(protection),
  ];
  return sentences.filter(Boolean).join(' ');
}

export function suggestionTable(scenario: Scenario, { protection }: Exposure): Table<SuggestedLink> {
  const nameOf = nodeNamer(scenario.nodes);
  return {
    rows: protection?.links ?? [],
    columns: [
      { id: 'between', header: 'New link', value: ({ from, to }) => `${nameOf(from)} – ${nameOf(to)}` },
      {
        id: 'length',
        header: 'Length (km)',
        kind: 'count',
        hint: 'As the crow flies',
        value: ({ lengthKm }) => lengthKm,
      },
      { id: 'protects', header: 'Protects', value: ({ protects }) => sitesInWords(scenario, protects, 5) },
    ],
  };
}
