import { InputError, quote } from '../../../model/input-error';
import { checkCount } from '../../../model/validate';
import { noteOn, warnOn, type DraftLink, type DraftNode, type Note } from '../draft';
import type { Reader } from '../format';
import { headOf } from '../routers/terminal';

interface Setting {
  values: string[];
  at: number;
}

/** A NODE or a LINK: its settings by keyword, with those that it inherits. */
type Item = Map<string, Setting>;

interface Config {
  map: Item;
  NODE: Map<string, Item>;
  LINK: Map<string, Item>;
  includes: string[];
}

const READ_KEYWORDS = /^(POSITION|LABEL|NODES|BANDWIDTH|DUPLEX)$/;
/** What Weathermap takes for a link with no BANDWIDTH. */
const USUAL_BANDWIDTH = '100M';

function parseConfig(text: string): Config {
  const config: Config = { map: new Map(), NODE: new Map(), LINK: new Map(), includes: [] };
  let items: Map<string, Item> | undefined;
  let item = config.map;
  text.split('\n').forEach((line, index) => {
    const [word, ...values] = line.trim().split(/\s+/);
    const keyword = word.toUpperCase().replace('MAXVALUE', 'BANDWIDTH');
    const at = index + 1;
    if ((keyword === 'NODE' || keyword === 'LINK') && values.length > 0) {
      items = config[keyword];
      item = items.get(values[0]) ?? new Map(items.get('DEFAULT'));
      checkCount(keyword === 'NODE' ? 'nodes' : 'links', items.set(values[0], item.set('NAME', { values, at })).size);
    } else if (keyword === 'INCLUDE') config.includes.push(values.join(' '));
    else if (keyword === 'KILO' || keyword === 'TITLE') config.map.set(keyword, { values, at });
    else if (READ_KEYWORDS.test(keyword)) item.set(keyword, { values, at });
    else if (keyword === 'TEMPLATE') {
      const template = items?.get(values[0]);
      if (!template && config.includes.length === 0)
        throw new InputError(`line ${at}: there is no template ${quote(values[0] ?? '')} above it`);
      for (const [key, setting] of template ?? []) if (key !== 'NAME') item.set(key, setting);
    }
  });
  return config;
}

/** A position is `x y`, or from another node `node dx dy` or `node 90r50`, with the angle clockwise from north. */
function positionOf(id: string, nodes: Config['NODE']): { x?: number; y?: number } {
  const point = { x: 0, y: 0 };
  const seen = new Set<string>();
  for (let node = id; !seen.has(node) && seen.size < 1000;) {
    seen.add(node);
    const values = nodes.get(node)?.get('POSITION')?.values ?? [];
    const [, angle, radius] = /^(-?[\d.]+)r(-?[\d.]+)$/i.exec(values[1] ?? '') ?? [];
    const turn = (Number(angle) * Math.PI) / 180;
    point.x += radius ? Math.round(Number(radius) * Math.sin(turn)) : Number(values.at(-2));
    point.y += radius ? -Math.round(Number(radius) * Math.cos(turn)) : Number(values.at(-1));
    if (!radius && values.length < 3) return Number.isNaN(point.x + point.y) ? {} : point;
    node = values[0];
  }
  return {};
}

function nodeOf(id: string, { NODE: nodes }: Config): DraftNode {
  const node = nodes.get(id)!;
  const label = node.get('LABEL')?.values.join(' ').replaceAll('\\n', ' ');
  // A label with a token in it shows a live figure, or the node's own name.
  return { id, at: node.get('NAME')!.at, name: label?.includes('{') ? undefined : label, ...positionOf(id, nodes) };
}

/** Weathermap gives in before out, and out runs from the first node to the second. */
function inAndOut({ values, at }: Setting, kilo: number): number[] {
  return [values[0] ?? '', values[1]?.startsWith('#') ? values[0] : (values[1] ?? values[0])].map((text) => {
    const [, digits, prefix] = /^(\d+\.?\d*)([KMGT]?)$/i.exec(text) ?? [];
    if (!digits) throw new InputError(`line ${at}: ${quote(text)} is not a rate such as 100M or 2.5G`);
    return Math.round(Number(digits) * kilo ** (prefix ? 'KMGT'.indexOf(prefix.toUpperCase()) + 1 : 0));
  });
}

function linkOf(id: string, link: Item, config: Config): DraftLink {
  const { values: ends, at } = link.get('NODES')!;
  if (ends.length < 2) throw new InputError(`line ${at}: link ${quote(id)}: NODES needs two nodes`);
  // An end may carry an offset, as in core:NE or core:10:-5.
  const [from, to] = ends.map((end) => (config.NODE.has(end) ? end : end.split(':')[0]));
  const kilo = Number(config.map.get('KILO')?.values[0]) || 1000;
  const [back, capacity] = inAndOut(link.get('BANDWIDTH') ?? { values: [USUAL_BANDWIDTH], at }, kilo);
  return { id, from, to, at, capacity, reverseCapacity: back === capacity ? undefined : back, oneWay: false };
}

export const reader: Reader = {
  name: 'Network Weathermap',
  order: 42,
  recognises: ({ text }) =>
    /^[ \t]*(NODE|LINK)[ \t]+\S+[ \t]*$/im.test(headOf(text)) &&
    /^[ \t]*(NODES[ \t]+\S+[ \t]+\S+|POSITION([ \t]+\S+){2,3})[ \t]*$/im.test(text),
  read({ text }) {
    const config = parseConfig(text);
    const notes: Note[] = [];
    // A link with no NODES is a template.
    const drawn = [...config.LINK].filter(([id, link]) => id !== 'DEFAULT' && link.has('NODES'));
    const idsWhere = (fits: (link: Item) => boolean): string[] => drawn.flatMap(([id, link]) => (fits(link) ? id : []));
    const links = drawn.map(([id, link]) => linkOf(id, link, config));
    if (links.length === 0) throw new InputError('this Weathermap file has no LINK with NODES');
    const ends = new Set(links.flatMap(({ from, to }) => [from, to]));
    const placed = [...config.NODE].flatMap(([id, node]) => (id !== 'DEFAULT' && node.has('POSITION') ? id : []));
    const nodes = [...config.NODE.keys()].filter((id) => ends.has(id)).map((id) => nodeOf(id, config));
    // Its nodes may be in a file that it includes.
    if (config.includes.length > 0) for (const id of ends) if (!config.NODE.has(id)) nodes.push({ id, at: 1 });
    warnOn(
      notes,
      'Not read, though it may hold nodes, links and bandwidths; paste its text in place of INCLUDE',
      'file',
      config.includes,
    );
    warnOn(
      notes,
      `With no BANDWIDTH, and given Weathermap's ${USUAL_BANDWIDTH}`,
      'link',
      idsWhere((link) => !link.has('BANDWIDTH')),
    );
    warnOn(
      notes,
      'Half duplex, and read as full duplex',
      'link',
      idsWhere((link) => /half/i.test(link.get('DUPLEX')?.values[0] ?? '')),
    );
    noteOn(
      notes,
      'Left out as labels, with no link',
      'node',
      placed.filter((id) => !ends.has(id)),
    );
    notes.push('A weathermap has no metrics, and its data sources (TARGET) are not read.');
    return [{ name: config.map.get('TITLE')?.values.join(' '), nodes, links, capacityUnit: 1, notes }];
  },
};
