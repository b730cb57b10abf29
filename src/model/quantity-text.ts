export const prefixes = ['', 'k', 'M', 'G', 'T', 'P', 'E'];

/** Past this many digits, a figure was worked out and not typed. */
const MOST_TYPED_DIGITS = 9;

/** Text for an input field: `2.5G`, `1 MB`, `180 ms`. What was typed reads back the same, and a long figure is rounded. */
export function editableQuantity(value: number, dimension: 'rate' | 'size' | 'time' | 'number'): string {
  const plain = (part: number): string => {
    const full = Number(part.toPrecision(14));
    const isTyped = Number.isInteger(full) || full === Number(part.toPrecision(MOST_TYPED_DIGITS));
    return String(isTyped ? full : Number(part.toPrecision(dimension === 'number' ? 7 : 4)));
  };
  const scaled = (amount: number, gap: string, unit: string): string => {
    const power = Math.min(5, Math.max(0, Math.floor(Math.log10(Math.abs(amount)) / 3)));
    return `${plain(amount / 1000 ** power)}${gap}${prefixes[power]}${unit}`;
  };
  if (dimension === 'rate') return scaled(value, '', '');
  if (dimension === 'size') return value % 8 === 0 ? scaled(value / 8, ' ', 'B') : scaled(value, ' ', 'bit');
  if (dimension === 'time' && value >= 7200 && value % 3600 === 0) return `${plain(value / 3600)} h`;
  if (dimension === 'time' && value >= 120 && value % 60 === 0) return `${plain(value / 60)} min`;
  if (dimension === 'time') return value > 0 && value < 1 ? `${plain(value * 1000)} ms` : `${plain(value)} s`;
  return plain(value);
}
