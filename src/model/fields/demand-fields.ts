import { z } from 'zod';
import { identifier, nonNegative } from '../rules';
import type { Demand } from '../scenario';
import { endRow, idRow } from './common-rows';
import { textField, type Field } from './field';
import { growthRow } from './growth-row';
import { words, type FieldTable, type Surroundings } from './table';

function profileField({ profiles }: Surroundings): Field<Demand> {
  const ids = profiles.map(({ id }) => id);
  return textField<Demand>('profile', 'Profile', { fallback: 'none', choices: ['', ...ids], suggestions: () => ids });
}

export const demandTable: FieldTable<Demand> = {
  id: idRow('Demand'),
  from: endRow('from'),
  to: endRow('to'),
  rate: {
    header: 'Rate',
    schema: nonNegative('rate'),
    form: 'rate',
    names: words(
      'rate traffic demand demandvalue offeredtraffic offeredload trafficrate trafficdemand trafficvolume peaktraffic volume load throughput peak verkehr trafic trafico',
    ),
    hint: 'The traffic offered in the busy hour, one way',
  },
  profile: {
    header: 'Profile',
    schema: identifier.optional(),
    form: (surroundings) => [profileField(surroundings)],
    names: words('profile class service'),
  },
  growth: growthRow("its profile's"),
  path: {
    header: 'Path',
    schema: z.array(identifier).min(1, 'needs at least one link').optional(),
    form: 'list',
    fallback: 'shortest',
    hint: 'Link ids in order, between commas. Empty for the shortest paths.',
  },
};
