/** Text that went through a web page or a mail has no-break spaces. */
const withPlainSpaces = (text: string): string => text.replace(/[\u00a0\u2000-\u200a\u202f]/g, ' ');

/** The lines of a terminal's log as they stood on the screen: without colours, pagers' prompts or what was rubbed out. */
export function terminalLines(text: string): string[] {
  return withPlainSpaces(text)
    .split('\n')
    .map((line) => {
      if (!/\p{Cc}|more/iu.test(line)) return line.trimEnd();
      return line
        .replace(/\p{Cc}\[[\d;?]*[a-z]/giu, '')
        .replace(/ ?(-{2,4} ?\(?more( \d+%)?\)? ?-{2,4}) ?([\b]+ +[\b]+)?/gi, '')
        .replace(/\t/g, '        ')
        .replace(/\p{Cc}/gu, '')
        .trimEnd();
    });
}

/** Enough of a file to tell what it is, behind a long login banner too. */
export const headOf = (text: string): string => withPlainSpaces(text.slice(0, 300_000));
