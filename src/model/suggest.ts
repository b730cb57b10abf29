import { distance } from 'fastest-levenshtein';
import { quote } from './input-error';

/** `; did you mean "x"?` for the candidate nearest to `word`, or nothing if none is within `slack` edits. */
export function didYouMean(word: string, candidates: Iterable<string>, slack = 2): string {
  const wanted = word.slice(0, 100).toLowerCase();
  let nearest: string | undefined;
  let least = slack + 1;
  for (const candidate of candidates) {
    const edits = distance(wanted, candidate.slice(0, 100).toLowerCase());
    if (edits < least) {
      nearest = candidate;
      least = edits;
    }
  }
  return nearest === undefined ? '' : `; did you mean ${quote(nearest)}?`;
}
