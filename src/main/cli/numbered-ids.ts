import { InvalidArgumentError } from 'commander';
import { quote } from '../../model/input-error';

/** Reads `a=2,b=1`. An id may hold commas and equals signs: an entry ends at a number that a comma follows. */
export function numberedIds(text: string, what: string): [id: string, number: number][] {
  return text.split(/(?<==\s*[\d.+-]+\s*),/).map((entry) => {
    const match = /^(.+)=\s*([\d.+-]+)$/s.exec(entry.trim());
    if (!match) throw new InvalidArgumentError(`${quote(entry)} is not an id and ${what}.`);
    return [match[1].trim(), Number(match[2])];
  });
}
