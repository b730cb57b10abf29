/** Rows of cells, of text that was typed or copied. Unlike a CSV file, it may hold quotes that are only text. */
export function splitCells(text: string, separator: ',' | '\t'): string[][] {
  // Quotes enclose a cell only if they close where it ends, so `"Core" A` stays as it is.
  const cell = new RegExp(`(?:"([^"]*(?:""[^"]*)*)" *|([^${separator}\\r\\n]*))(${separator}|\\r\\n?|\\n|$)`, 'y');
  const rows: string[][] = [[]];
  for (;;) {
    const [, quoted, plain, end] = cell.exec(text)!;
    rows[rows.length - 1].push(plain ?? quoted.replaceAll('""', '"'));
    if (end === '') return rows;
    if (end !== separator) rows.push([]);
  }
}
