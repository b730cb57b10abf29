import { strToU8, zipSync } from 'fflate';
import { importFiles } from '../../src/main/formats/assemble/import';
import { parseContent } from '../../src/model/content';

export const fileOf = (data, choices = {}, name = 'in') => ({
  source: {
    name,
    base64: Buffer.from(typeof data === 'string' || ArrayBuffer.isView(data) ? data : JSON.stringify(data)).toString(
      'base64',
    ),
  },
  ...choices,
});

/** Imports files, and holds the outcome against the model's own validation. */
export function importAll(files, settings = {}, into = undefined) {
  const { content, ...rest } = importFiles({ files, settings, into });
  parseContent(content);
  return { ...content, ...rest, content, said: rest.notes.join('\n') };
}

export const read = (data, settings = {}, choices = {}) => importAll([fileOf(data, choices)], settings);

export const readWithDemands = (network, demands, settings = {}) =>
  importAll([fileOf(network), fileOf(demands, { demandsOnly: true }, 'traffic')], settings);

export const ratesOf = ({ demands }) =>
  Object.fromEntries(demands.map(({ from, to, rate }) => [`${from}>${to}`, rate]));

const cellXml = (cell) =>
  typeof cell === 'number'
    ? `<c><v>${cell}</v></c>`
    : cell.startsWith('<c')
      ? cell
      : `<c t="inlineStr"><is><t>${cell}</t></is></c>`;

/** A small workbook. A sheet is rows of numbers, text or raw `<c>` elements; a name that starts with a dot is hidden. */
export function workbook(sheets, moreParts = {}) {
  const names = Object.keys(sheets);
  const parts = {
    'xl/workbook.xml': `<workbook xmlns:r="r"><sheets>${names.map((name, at) => `<sheet name="${name}" r:id="r${at}" state="${name[0] === '.' ? 'hidden' : 'visible'}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, at) => `<Relationship Id="r${at}" Target="worksheets/s${at}.xml"/>`).join('')}</Relationships>`,
    ...moreParts,
  };
  names.forEach((name, at) => {
    const rows = sheets[name].map((row) => (typeof row === 'string' ? row : `<row>${row.map(cellXml).join('')}</row>`));
    parts[`xl/worksheets/s${at}.xml`] = `<worksheet><sheetData>${rows.join('')}</sheetData></worksheet>`;
  });
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, strToU8(text)])));
}
