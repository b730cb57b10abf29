import fc from 'fast-check';
import { spawnSync } from 'node:child_process';
import { truncateSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/model/input-error';
import { scratchFolder } from '../support/cli';
import * as samples from './samples';
import { read, workbook } from './support';

describe('encodings', () => {
  const listing = (hex) => Buffer.concat([Buffer.from('From,To\nA,'), Buffer.from(hex, 'hex'), Buffer.from('\n')]);
  const text = 'From\tTo\r\nZürich\tŁódź\r\n';

  test.each([
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${text}`)],
    ['UTF-16 with a mark', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16 without one', Buffer.from(text, 'utf16le').swap16()],
    ['separate accents and old Mac line ends', Buffer.from(text.normalize('NFD').replaceAll('\n', ''))],
  ])('reads %s', (_, bytes) => expect(read(bytes).nodes).toEqual([{ id: 'Zürich' }, { id: 'Łódź' }]));

  test.each([
    ['5afc72696368', 'Zürich', 'windows-1252'],
    ['53e36f205061756c6f', 'São Paulo', 'windows-1252'],
    ['a3f3649f', 'Łódź', 'windows-1250'],
    ['54f86562ede8', 'Třebíč', 'windows-1250'],
    ['456c617afdf0', 'Elazığ', 'windows-1254'],
    ['e9f8e5f9ece9ed', 'ירושלים', 'windows-1255'],
    ['c7e1dec7e5d1c9', 'القاهرة', 'windows-1256'],
    ['cceef1eae2e0', 'Москва', 'windows-1251'],
    ['b1b1bea9', '北京', 'gbk'],
    ['b1b1bea92d5aa8b972696368', '北京-Zürich', 'gbk'],
    ['938c8b9e', '東京', 'shift_jis'],
    ['bcadbfefc6afbab0bdc3', '서울특별시', 'euc-kr'],
    ['47656ec3a876652d5afc72696368', 'Genève-Zürich', 'stray'],
  ])('guesses that %s is %s, and says so', (hex, name, encoding) => {
    const { nodes, said } = read(listing(hex));
    expect([nodes[1].id, said]).toEqual([name, expect.stringContaining(encoding)]);
  });

  test('an encoding that is named or declared is not guessed', () => {
    expect(read(listing('dd7a6d6972'), {}, { encoding: 'windows-1254' }).nodes[1].id).toBe('İzmir');
    const { nodes, said } = read(Buffer.from(samples.sndlibXml.replaceAll('Oak', 'Ök'), 'latin1'));
    expect([nodes[2].id, said.includes('UTF-8')]).toEqual(['Ök', false]);
  });

  test.each([
    ['', 'in: the file is empty'],
    ['efbbbf0d0a', 'in: the file is empty'],
    ['89504e470d0a1a0a0000000d49484452', 'in: this is a binary file'],
    ['d0cf11e0a1b11ae1', 'save it as a plain .xlsx'],
    ['504b0304ffff', 'the workbook is damaged'],
  ])('refuses the bytes %j', (hex, message) => expect(() => read(Buffer.from(hex, 'hex'))).toThrow(message));
});

describe('limits, with 200 MB of heap and a minute', () => {
  function refusalOf(data, size = undefined) {
    const folder = scratchFolder({ big: data });
    if (size) truncateSync(join(folder, 'big'), size);
    const command = ['--max-old-space-size=200', resolve('bin/headroom.js'), 'analyze', 'big'];
    const { status, stderr } = spawnSync(process.execPath, command, { cwd: folder, encoding: 'utf8', timeout: 60_000 });
    expect(status).toBe(2);
    return stderr;
  }

  /** A workbook whose directory states this unpacked size for its last part. */
  function stating(size) {
    const book = Buffer.from(workbook({ Links: Array.from({ length: 20_000 }, (_, at) => [at, Math.sqrt(at)]) }));
    book.writeUInt32LE(size, book.lastIndexOf('PK\x01\x02') + 24);
    return book;
  }

  const entities = Array.from({ length: 12 }, (_, at) => `<!ENTITY e${at + 1} "${`&e${at};`.repeat(10)}">`).join('');

  test.each([
    ['nested JSON', () => '['.repeat(1e6), 'limit of 100 levels'],
    ['nested XML', () => `<graphml>${'<a>'.repeat(1e6)}`, 'limit of 100 levels'],
    ['nested GML', () => 'graph [ '.repeat(1e6), 'limit of 100 levels'],
    ['too many cells', () => `From,To\n${',\n'.repeat(7e6)}`, 'limit of 12,000,000 cells'],
    ['a long cell', () => `From,To,Capacity\nA,B,${'1'.repeat(1e7)}x`, 'limit of 32,767 characters'],
    ['a long attribute', () => `graph [ node [ id 0 label "${'a'.repeat(1e5)}" ] ]`, 'limit of 32,767 characters'],
    [
      'defaults that multiply',
      () =>
        `<graphml>${'<key><default>1</default></key>'.repeat(4000)}<graph>${'<node/>'.repeat(4000)}</graph></graphml>`,
      'limit of 12,000,000 values',
    ],
    ['too many nodes', () => `NODES (\n${'n\n'.repeat(60_000)})`, 'limit of 50,000'],
    ['a workbook that unpacks too large', () => stating(201e6), 'the unpacked workbook is past the limit of 200 MB'],
    ['a workbook that understates its size', () => stating(10), 'a false size'],
    [
      'a far cell',
      () => workbook({ S: ['<row r="99999999"><c r="XFD99999999"><v>1</v></c></row>'] }),
      '12,000,000 cells',
    ],
    [
      'entities that multiply',
      () => `<!DOCTYPE graphml [<!ENTITY e0 "ha">${entities}]><graphml>&e12;</graphml>`,
      'entities are not expanded',
    ],
    [
      'an entity that names a file',
      () => '<!DOCTYPE graphml [<!ENTITY e SYSTEM "big">]><graphml>&e;</graphml>',
      'entities are not expanded',
    ],
  ])('refuses %s', (_, make, message) => expect(refusalOf(make())).toContain(message));

  test('refuses a large file by its size alone', () => {
    expect(refusalOf('From,To\n', 200_000_001)).toBe('headroom: big: the file is past the limit of 200 MB\n');
  });
});

describe('damage gives a sound scenario or a plain error', () => {
  const scraps = [
    '',
    '\n',
    '"',
    '(',
    ')',
    '[',
    ']',
    '{',
    '}',
    '<',
    '>',
    ',',
    ';',
    '\t',
    ' ',
    '-1',
    '0',
    '1e999',
    '1e-99',
    'NaN',
    'null',
    '__proto__',
    'Ash',
    '&',
    '#',
    'é',
  ];
  const edits = fc.array(fc.tuple(fc.nat(5000), fc.nat(3), fc.constantFrom(...scraps)), { minLength: 1, maxLength: 4 });

  function attempt(data) {
    try {
      return read(data, { unit: 1e6, capacity: 1e9, mirror: true, busiest: 0.5 }) && 'sound';
    } catch (error) {
      // Validation of an unsound outcome does not name the file.
      if (error instanceof InputError && error.message.startsWith('in: ')) return 'refused';
      throw error;
    }
  }

  test.each(Object.entries(samples))('in %s', (_, text) => {
    const outcomes = new Set();
    const damage = (changes) => {
      const tokens = text.match(/[\w.]+|[^]/g);
      for (const [at, removed, scrap] of changes) tokens.splice(at % tokens.length, removed, scrap);
      outcomes.add(attempt(tokens.join('')));
    };
    fc.assert(fc.property(edits, damage), { numRuns: 400 });
    expect(outcomes).toEqual(new Set(['sound', 'refused']));
  });

  test('in a workbook', () => {
    const sheet =
      '<row r="1"><c r="A1" t="str"><v>From</v></c><c r="B1" t="s"><v>0</v></c></row><row r="2"><c r="A2" s="0"><v>1</v></c><c r="B2"><v>2</v></c></row>';
    const bookOf = (xml) => workbook({ S: [xml] }, { 'xl/sharedStrings.xml': '<sst><si><t>To</t></si></sst>' });
    expect(attempt(bookOf(sheet))).toBe('sound');
    fc.assert(
      fc.property(edits, ([[at, removed, scrap]]) => {
        const [bytes, tokens] = [bookOf(sheet), sheet.match(/\w+|[^]/g)];
        bytes[at % bytes.length] ^= 1 + 84 * removed;
        tokens.splice(at % tokens.length, 1, scrap);
        for (const data of [bytes, bookOf(tokens.join(''))]) attempt(data);
      }),
      { numRuns: 300 },
    );
  });
});
