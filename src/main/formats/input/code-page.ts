interface Candidate {
  encoding: string;
  /** From 0 to 1: how much the word looks like writing, and not like another code page's bytes. */
  judge(word: string, bytes: Uint8Array): number;
}

const DAMAGED_UTF8 = 'UTF-8 with stray Windows-1252 bytes';

const SAMPLE_WORDS = 400;
const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
const ODD_CASE = /\p{Ll}\p{Lu}|\p{Lu}{2}\p{Ll}/u;

const foreignOf = (word: string): string => word.replace(/\p{ASCII}/gu, '');

function latin(word: string): number {
  if (!/^[\p{sc=Latin}\s°µ²³§©®×€£–—‘’“”„…«»]+$/u.test(foreignOf(word))) return 0;
  if (/[°²³§©®€£]\p{L}{2}|\p{L}[²³§©®€£×]\p{L}/u.test(word)) return 0.1;
  if (/\P{ASCII}{4}/u.test(word) || (foreignOf(word).length > 1 && !/[a-z]/i.test(word))) return 0.2;
  return ODD_CASE.test(word) ? 0.5 : 0.9;
}

/** The letters past ASCII of each language, or group of neighbours, that is written in Latin letters. */
const languages = [
  'äöüßéèàâçêëîïôùûœ',
  'áéíóúñüàèòìçãõâêôï',
  'åäöøæéü',
  'ąćęłńóśźż',
  'áčďéěíňóřšťúůýžäľĺôŕ',
  'áéíóöőúüűăâîşţ',
  'čćđšž',
  'çğıöşüâi̇',
  'āčēģīķļņšūžąęėįųäõöü',
];

/** The share of a text's accented letters that one language has. A wrong code page mixes several. */
function consistency(texts: string[]): number {
  const letters = [...texts.join('').toLowerCase()].filter((letter) => letter > '\x7f' && /\p{L}/u.test(letter));
  const shares = languages.map(
    (language) => letters.filter((letter) => language.includes(letter)).length / letters.length,
  );
  return letters.length === 0 ? 1 : Math.max(...shares);
}

const alphabet =
  (letters: RegExp, score: number) =>
  (word: string): number =>
    !letters.test(word) ? 0 : ODD_CASE.test(word) || word.length < 3 ? 0.3 : score;

/** Whether every two-byte character starts within the rows that hold a script's everyday characters. */
function inRows(bytes: Uint8Array, first: number, last: number): boolean {
  for (let at = 0; at < bytes.length; at++)
    if (bytes[at] > 0x7f && (bytes[at] < first || bytes[at] > last || !(bytes[++at] > 0xa0))) return false;
  return true;
}

const ideographs = (word: string, everyday: boolean): number =>
  !/^\p{sc=Han}+$/u.test(foreignOf(word)) ? 0.1 : everyday && !/[a-z]\P{ASCII}/u.test(word) ? 0.8 : 0.4;

const candidates: Candidate[] = [
  { encoding: 'windows-1252', judge: latin },
  { encoding: 'windows-1250', judge: latin },
  { encoding: 'windows-1254', judge: latin },
  { encoding: 'windows-1257', judge: latin },
  {
    encoding: DAMAGED_UTF8,
    judge: (word, bytes) => (word.length < bytes.length && latin(word) > 0.2 ? 1 : latin(word)),
  },
  { encoding: 'windows-1251', judge: alphabet(/^[А-яЁёІіЇїЄєҐґ№«»]+$/, 0.85) },
  { encoding: 'windows-1253', judge: alphabet(/^\p{sc=Greek}+$/u, 0.84) },
  // Five Hebrew letters stand only at the end of a word.
  { encoding: 'windows-1255', judge: alphabet(/^(?!.*[ךםןףץ].)[א-ת]+(?<![כמנפצ])$/, 0.86) },
  { encoding: 'windows-1256', judge: alphabet(/^(?!.*[ةى].)[ء-ي]+$/, 0.78) },
  {
    encoding: 'gbk',
    // Row A8 holds the accented letters of pinyin, which also spell Zürich.
    judge: (word, bytes) => (inRows(bytes, 0xa8, 0xa8) ? latin(word) : ideographs(word, inRows(bytes, 0xb0, 0xd7))),
  },
  {
    encoding: 'euc-kr',
    // Everyday Korean is also valid Chinese. Chinese seldom stays within these rows for long.
    judge: (word, bytes) => (inRows(bytes, 0xb0, 0xc8) ? 0.8 : 0),
  },
  {
    encoding: 'shift_jis',
    judge: (word, bytes) =>
      /^[\p{sc=Han}ぁ-ー]+$/u.test(foreignOf(word)) && bytes.find((byte) => byte > 0x7f)! < 0x99 && !/[a-z]/.test(word)
        ? 0.88
        : 0.1,
  },
  { encoding: 'big5', judge: (word, bytes) => ideographs(word, bytes[0] >= 0xa4 && bytes[0] <= 0xc6) - 0.05 },
];

export function decodeAs(bytes: Uint8Array, encoding: string): string {
  if (encoding !== DAMAGED_UTF8) return new TextDecoder(encoding).decode(bytes);
  const western = new TextDecoder('windows-1252');
  return Buffer.from(bytes)
    .toString('latin1')
    .replace(UTF8_SEQUENCE, (run) => {
      const part = Buffer.from(run, 'latin1');
      return run.length > 1 ? part.toString() : western.decode(part);
    });
}

/** The words that hold a byte past ASCII. */
function foreignWords(bytes: Uint8Array): Uint8Array[] {
  const inWord = (byte: number): boolean => byte > 0x7f || ((byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a);
  const words: Uint8Array[] = [];
  for (let end = 0; end < bytes.length && words.length < SAMPLE_WORDS; end++) {
    if (bytes[end] <= 0x7f) continue;
    let start = end;
    while (start > end - 40 && inWord(bytes[start - 1])) start--;
    // The second byte of an East Asian character may be a mark such as a backslash.
    while (end < start + 80 && (inWord(bytes[end]) || (bytes[end - 1] > 0x7f && bytes[end] >= 0x40))) end++;
    words.push(bytes.subarray(start, end));
  }
  return words;
}

/**
 * The likeliest encoding of text that is not UTF-8, with a word that shows the reading. Detectors that count
 * letter pairs need prose, and these files hold only a few place names among their numbers.
 */
export function guessCodePage(bytes: Uint8Array): { encoding: string; example: string } {
  const words = foreignWords(bytes);
  const scores = candidates.map(({ encoding, judge }) => {
    const texts = words.map((word) => decodeAs(word, encoding));
    const total = texts.reduce((sum, text, at) => sum + judge(text, words[at]), 0);
    // Western Europe is the likeliest, and its networks cross several languages.
    if (encoding === 'windows-1252')
      return total * (0.971 + 0.03 * Math.min(...texts.map((text) => consistency([text]))));
    if (judge === latin) return total * (0.97 + 0.03 * consistency(texts));
    return total + (encoding === 'euc-kr' && new Set(foreignOf(texts.join(''))).size > 4 ? 0.01 : 0);
  });
  const { encoding } = candidates[scores.indexOf(Math.max(...scores))];
  return { encoding, example: decodeAs(words[0], encoding) };
}
