import { InputError } from './input-error';
import { parseQuantity, unitValue } from './quantity';

// In the window, a number typed with no unit takes the unit on show. Files and flags keep the base units.

export type Measured = 'rate' | 'size' | 'time';

export const isMeasured = (kind: string | undefined): kind is Measured =>
  kind === 'rate' || kind === 'size' || kind === 'time';

/** The number may follow a count, as in `4 x 10`. */
const BARE = /^(?:\d+\s*[x×*]\s*)?(\d+(?:[.,]\d+)?|\.\d+)$/i;
const COUNT = /^\d+\s*[x×*]\s*/i;
const ENDS_IN_UNIT = /(\d[\d.,]*) ?([a-zµ/]+)$/i;

/** From here up, a rate or a size can only be in bits, as a spreadsheet holds it. */
const PLAINLY_BITS = 1e5;
/** A change by more than this factor is likelier a slip of the unit. */
const LIKELY_CHANGE = 200;

const usualUnits: Record<Measured, [string, string]> = { rate: ['M', 'G'], size: [' kB', ' MB'], time: [' ms', ' s'] };

const bareValue = (text: string): number => Number(BARE.exec(text)?.[1].replace(',', '.'));

export function lacksUnit(text: string, dimension: Measured): boolean {
  const value = bareValue(text);
  return value > 0 && (dimension === 'time' || value < PLAINLY_BITS);
}

export const isProduct = (text: string): boolean => COUNT.test(text);

/** The quantity that a cell or a field shows, as in `400 Mbit/s` or `4 × 10G`. */
export function quantityOnShow(shown: string, dimension: Measured): { amount: number; unit: string } | undefined {
  const [, digits, unit] = ENDS_IN_UNIT.exec(shown) ?? [];
  const worth = unit && unitValue(unit, dimension);
  const amount = worth ? Number(digits.replaceAll(',', '')) * worth : 0;
  return amount > 0 ? { amount, unit } : undefined;
}

/** The one unit that all these texts show, leaving aside those that show none. */
export function commonUnit(shown: readonly string[], dimension: Measured): string | undefined {
  const units = shown.flatMap((text) => quantityOnShow(text, dimension)?.unit ?? []);
  const worths = new Set(units.map((unit) => unitValue(unit, dimension)));
  return worths.size === 1 ? units[0] : undefined;
}

/** Whether the bare `text`, read in `unit`, is a believable successor of what is shown. */
export function isLikely(text: string, unit: string, shown: string, dimension: Measured): boolean {
  const before = quantityOnShow(shown, dimension)?.amount;
  const after = parseQuantity(`${bareValue(text)} ${unit}`, dimension);
  return before === undefined || Math.max(after / before, before / after) <= LIKELY_CHANGE;
}

/** What was typed over `shown`, with its unit. `neighbours` lend theirs to an empty field. A doubtful one is asked for. */
export function withUnitOnShow(text: string, dimension: Measured, shown: string, neighbours: string[] = []): string {
  if (!lacksUnit(text, dimension)) return text;
  const unit = commonUnit([shown], dimension) ?? commonUnit(neighbours, dimension);
  const examples = usualUnits[dimension].map((usual) => text + usual).join(' or ');
  if (unit === undefined) throw new InputError(`Which unit? Type ${examples}.`);
  // The unit on show in `500 × 6M` is that of each, so the count stays.
  const count = COUNT.test(text) ? '' : (COUNT.exec(shown)?.[0] ?? '');
  if (isLikely(text, unit, shown, dimension)) return `${count}${text} ${unit}`;
  throw new InputError(`${text} ${unit} in place of ${shown}? Type the unit to be sure, as in ${examples}.`);
}
