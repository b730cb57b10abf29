import { z } from 'zod';
import { between, quantity } from '../../model/rules';

export const yearlyRateField = quantity(
  'number',
  (rate) => !(rate > -1 && rate <= 10) && 'must be a fraction above -1 and at most 10, such as 0.3 for 30 %',
);

export const leadMonthsField = between(0, 120);

export const startField = z.iso
  .date('must be a date, such as 2027-01-31')
  .refine((date) => date >= '1900' && date < '3000', 'must be in the years 1900 to 2999');
