import { InputError, quote } from '../../../model/input-error';
import { checkCount } from '../../../model/validate';
import type { DraftDemand, DraftLink, DraftNode } from '../draft';
import type { Reader } from '../format';
import { checkItems, countMarks } from '../input/limits';
import { modulesOf, nothingUnused, sndlibDraft, type Unused } from '../sndlib';
import { numberOf, optionalNumber } from '../syntax/values';

const SECTION = /^(META|NODES|LINKS|DEMANDS|ADMISSIBLE_PATHS)\s*\(\s*(\))?$/i;
const NODE = /^([^\s()]+)(?:\s*\(([^()]*)\))?[\s()]*$/;
const ROW = /^([^\s()]+)\s*\(([^()]*)\)([^()]*)(?:\(([^()]*)\)[\s()]*)?$/;

const wordsOf = (text = ''): string[] => text.match(/[^\s,]+/g) ?? [];

function nodeOf(row: string, at: number): DraftNode {
  const [, id, position] = NODE.exec(row) ?? [];
  const words = wordsOf(position);
  if (id === undefined || (words.length !== 0 && words.length !== 2))
    throw new InputError(`line ${at}: ${quote(row)} is not a node; expected: id ( longitude latitude )`);
  const place = `line ${at}: node ${quote(id)}`;
  return {
    id,
    at,
    lon: optionalNumber(words[0], place, 'the longitude'),
    lat: optionalNumber(words[1], place, 'the latitude'),
  };
}

function linkOf(row: string, at: number, unused: Unused): DraftLink {
  const [, id, ends, figures, offers] = ROW.exec(row) ?? [];
  const [from, to, extra] = wordsOf(ends);
  const numbers = figures?.match(/\S+/g) ?? [];
  const modules = wordsOf(offers);
  if (to === undefined || extra !== undefined || numbers.length > 4 || modules.length % 2 === 1)
    throw new InputError(
      `line ${at}: ${quote(row)} is not a link; expected: id ( source target ) capacity cost routing-cost setup-cost ( capacity cost … )`,
    );
  const place = `line ${at}: link ${quote(id)}`;
  const capacity = optionalNumber(numbers[0], place, 'the capacity');
  if (numbers.slice(2).some((cost) => numberOf(cost, place, 'the cost') > 0)) unused.costs++;
  const pairs = modules.flatMap((_, index) => (index % 2 ? [] : [modules.slice(index, index + 2)]));
  return { id, from, to, at, capacity, modules: modulesOf(pairs, place, unused) };
}

function demandOf(row: string, at: number, unused: Unused): DraftDemand {
  const [, id, ends, figures] = ROW.exec(row) ?? [];
  const [from, to, extra] = wordsOf(ends);
  const numbers = figures?.match(/\S+/g) ?? [];
  if (to === undefined || extra !== undefined || numbers.length !== 3)
    throw new InputError(
      `line ${at}: ${quote(row)} is not a demand; expected: id ( source target ) routing-unit value hop-limit`,
    );
  const place = `line ${at}: demand ${quote(id)}`;
  if (numbers[2].toUpperCase() !== 'UNLIMITED') unused.hopLimits++;
  return {
    id,
    from,
    to,
    at,
    rate: numberOf(numbers[0], place, 'the routing unit') * numberOf(numbers[1], place, 'the value'),
  };
}

export const reader: Reader = {
  name: 'SNDlib',
  order: 20,
  recognises: ({ text }) => /^\s*\?SNDlib/i.test(text) || /^ *(NODES|LINKS|DEMANDS) *\( *$/m.test(text),
  read({ text }) {
    const type = /^\s*\?SNDlib[^\n]*type: *(\w+)/i.exec(text)?.[1] ?? 'network';
    if (type.toLowerCase() !== 'network')
      throw new InputError(`this is an SNDlib ${type} file; the network is in another file`);
    checkItems(countMarks(text, '\n'), 'lines');
    const nodes: DraftNode[] = [];
    const links: DraftLink[] = [];
    const demands: DraftDemand[] = [];
    const unused = nothingUnused();
    let section = '';
    let opened = 0;
    let depth = 0;
    let unit: string | undefined;

    text.split('\n').forEach((line, index) => {
      const row = line.replace(/#.*/s, '').trim();
      const at = index + 1;
      if (row === '' || (section === '' && row.startsWith('?'))) return;
      if (section === '') {
        const [, name, closed] = SECTION.exec(row) ?? [];
        if (!name) throw new InputError(`line ${at}: ${quote(row)} stands outside any section`);
        if (!closed) {
          section = name.toUpperCase();
          opened = at;
        }
      } else if (row === ')' && depth === 0) section = '';
      else if (SECTION.test(row)) throw new InputError(`line ${opened}: the ${section} section is never closed`);
      else if (section === 'NODES') checkCount('nodes', nodes.push(nodeOf(row, at)));
      else if (section === 'LINKS') links.push(linkOf(row, at, unused));
      else if (section === 'DEMANDS') checkCount('demands', demands.push(demandOf(row, at, unused)));
      else if (section === 'META') unit = /^unit[\s=]+(.+)/i.exec(row)?.[1] ?? unit;
      else
        for (const mark of row) {
          if (mark === '(' && ++depth === 2) unused.paths++;
          if (mark === ')') depth--;
        }
    });
    if (section !== '')
      throw new InputError(`line ${opened}: the ${section} section is never closed; is the file cut short?`);
    const name = /^# *network +(.+)/m.exec(text.slice(0, 500))?.[1].trim();
    return [sndlibDraft({ name, nodes, links, demands }, unit, unused)];
  },
};
