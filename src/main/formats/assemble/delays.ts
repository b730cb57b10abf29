import { headerUnit, namesRoundTrip } from '../../../model/fields/headers';
import { InputError } from '../../../model/input-error';
import { parseQuantity } from '../../../model/quantity';
import { noteOn, warnOn, type Draft, type DraftLink, type StatedDelay } from '../draft';
import { isPlainNumber } from '../syntax/values';

/** By the largest bare number of a file. No link takes a second, and few networks have none over 50 µs. */
const likelyUnits = [
  { below: 0.05, seconds: 1, name: 'seconds' },
  { below: 400, seconds: 1e-3, name: 'milliseconds' },
  { below: Infinity, seconds: 1e-6, name: 'microseconds' },
];

const isBare = ({ value, unit }: StatedDelay): boolean =>
  isPlainNumber(String(value)) && headerUnit(unit, 'time') === undefined;

function secondsIn({ value, unit }: StatedDelay, bareUnit: number): number | undefined {
  try {
    return parseQuantity(
      String(value).replace(/(?<=\d),(?=\d{1,2}\D)/, '.'),
      'time',
      headerUnit(unit, 'time') ?? bareUnit,
    );
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The one-way delays that a file states, in seconds. Every guess gets a warning. */
export function delaysOf({ links, notes }: Draft): Map<DraftLink, number> {
  const stated = links.flatMap(({ statedDelay }) => statedDelay ?? []);
  const bare = stated.filter(isBare);
  const largest = bare.reduce((most, { value }) => Math.max(most, Number(value)), 0);
  const likely = likelyUnits.find(({ below }) => largest < below) ?? likelyUnits[0];

  const delays = new Map<DraftLink, number>();
  let halved = 0;
  for (const link of links) {
    const seconds = link.statedDelay && secondsIn(link.statedDelay, likely.seconds);
    if (seconds === undefined) continue;
    const isRoundTrip = namesRoundTrip(link.statedDelay!.key ?? '');
    delays.set(link, isRoundTrip ? seconds / 2 : seconds);
    halved += Number(isRoundTrip);
  }
  if (largest > 0) warnOn(notes, `The delay has no unit, and was read in ${likely.name}`, 'link', bare.length);
  warnOn(notes, 'The delay could not be read, and was left out', 'link', stated.length - delays.size);
  noteOn(notes, 'Half of the round trip was taken as the delay', 'link', halved);
  return delays;
}
