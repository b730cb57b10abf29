const WIDTH = 100;

/** A figure keeps its unit. */
const BETWEEN_WORDS = /(?<!×) (?!(?<=\d )(?:%|\S*bit\/s|min\b|[hs]\b))/;

/** Breaks a paragraph between words. Every line starts with `indent`, and those after the first with `hanging` too. */
export function wrapped(text: string, indent = '', hanging = ''): string {
  const lines: string[] = [];
  let line = '';
  for (const word of text.split(BETWEEN_WORDS)) {
    if (line && line.length + 1 + word.length <= WIDTH) line += ` ${word}`;
    else {
      if (line) lines.push(line);
      line = indent + (lines.length > 0 ? hanging : '') + word;
    }
  }
  return [...lines, line].join('\n');
}
