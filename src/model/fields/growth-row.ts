import { yearlyRateField } from '../policy-schema';
import { readAmount } from './field';
import { words, type FieldRow } from './table';

export const percentText = (share: number | undefined): string =>
  share === undefined ? '' : `${Number((100 * share).toPrecision(12))} %`;

/** `30 %`, `30` and `0.3` are the same: a bare number of 1 or more counts as per cent. */
export function readPercent(text: string): number | undefined {
  const amount = readAmount(text, 'number');
  return amount === undefined || text.includes('%') || Math.abs(amount) < 1 ? amount : amount / 100;
}

export function growthRow<Item extends { growth?: number }>(fallback: string): FieldRow<Item, number | undefined> {
  const text = ({ growth }: Item): string => percentText(growth);
  return {
    header: 'Growth',
    schema: yearlyRateField.optional(),
    form: 'number',
    names: words('growth yearlygrowth annualgrowth growthrate growthperyear cagr'),
    fallback,
    hint: 'How much its traffic grows in a year',
    editor: { text, editText: text, read: (typed) => ({ growth: readPercent(typed) }) as Partial<Item> },
  };
}
