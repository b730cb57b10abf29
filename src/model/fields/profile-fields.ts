import { nonNegative, positive } from '../rules';
import type { Profile } from '../scenario';
import { sessionSchema } from '../session';
import { sizeSchema } from '../size';
import { idRow } from './common-rows';
import { pairedWith } from './field';
import { growthRow } from './growth-row';
import { words, type FieldTable } from './table';
import { sessionFields, sizeFields } from './traffic-fields';

export const profileTable: FieldTable<Profile> = {
  id: idRow('Profile'),
  accessRate: {
    header: 'Access rate',
    schema: positive('rate').optional(),
    form: 'rate',
    names: words('accessrate access'),
    fallback: 'no limit',
    hint: 'The most that one transfer can send',
  },
  target: {
    header: 'Target',
    schema: nonNegative('rate').optional(),
    form: 'rate',
    names: words('target targetrate targetthroughput'),
    fallback: 'none',
    hint: 'The throughput that a transfer should get',
  },
  weight: {
    header: 'Weight',
    schema: positive('number').optional(),
    form: 'number',
    usual: () => 1,
    fallback: '1',
    hint: 'Its share under weighted allocations',
  },
  growth: growthRow("the policy's"),
  window: {
    header: 'TCP window',
    schema: positive('size').optional(),
    form: 'size',
    hint: 'Window ÷ round trip is one more cap on a transfer',
    editor: pairedWith<Profile>('window', 'size', { rtt: 0.03 }),
  },
  rtt: {
    header: 'Round trip',
    schema: positive('time').optional(),
    form: 'time',
    editor: pairedWith<Profile>('rtt', 'time', { window: 32e6 }),
  },
  size: { header: 'Size', schema: sizeSchema.optional(), form: () => sizeFields('size', 'size') },
  session: { header: 'Session', schema: sessionSchema.optional(), form: sessionFields },
};
