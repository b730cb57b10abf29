/** Text as it is searched: in lower case and without accents, so that "zurich" finds Zürich. */
export function searchable(text: string): string {
  const lower = text.toLowerCase();
  return /^[ -~]*$/.test(lower) ? lower : lower.normalize('NFD').replace(/\p{M}/gu, '').replaceAll('ł', 'l');
}
