import { InputError, quote } from '../input-error';
import { isCurrency, parseMoney } from '../money';
import { amountText, type Field } from './field';

/** A typed price, or undefined for an empty text. One in another currency is refused, since nothing is converted. */
export function readPrice(text: string, currency: string | undefined): number | undefined {
  if (text === '') return undefined;
  const money = parseMoney(text);
  if (currency && money.currency && !isCurrency(money.currency, currency))
    throw new InputError(`${quote(text)} is not in ${currency}, the scenario's currency`);
  return money.amount;
}

export function priceField<Item>(
  key: keyof Item & string,
  header: string,
  currency: string | undefined,
  extras: Partial<Field<Item>>,
): Field<Item> {
  const value = (item: Item): number | undefined => item[key] as number | undefined;
  return {
    id: key,
    header,
    kind: 'number',
    price: { currency },
    value,
    editText: (item) => amountText(value(item), 'number'),
    read: (text) => ({ [key]: readPrice(text, currency) }) as Partial<Item>,
    ...extras,
  };
}
