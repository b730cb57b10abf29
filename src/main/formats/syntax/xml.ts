import { SaxesParser } from 'saxes';
import { InputError } from '../../../model/input-error';
import { checkDepth, checkItems, countMarks } from '../input/limits';

type Attributes = Record<string, string | undefined>;

export interface XmlElement {
  /** Without its namespace prefix. */
  name: string;
  attributes: Attributes;
  children: XmlElement[];
  text: string;
  line: number;
}

interface XmlListener {
  open(name: string, attributes: Attributes, line: number): void;
  text?(text: string): void;
  close?(name: string): void;
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Streams a document. The parser neither expands nor fetches entities: one that is used is refused. */
export function scanXml(text: string, listener: XmlListener): void {
  checkItems(countMarks(text, '<') - countMarks(text, '</'), 'elements');
  const body = text.trimStart();
  const skippedLines = countMarks(text.slice(0, text.length - body.length), '\n');
  const parser = new SaxesParser();
  let depth = 0;
  parser.on('error', ({ message }) => {
    const fault = message.replace(/^\d+:\d+: |\.$/g, '');
    const words = fault === 'undefined entity' ? 'XML entities are not expanded; write the text itself' : fault;
    throw new InputError(`line ${parser.line + skippedLines}, column ${parser.column}: not valid XML: ${words}`);
  });
  parser.on('opentag', ({ name, attributes }) => {
    checkDepth(++depth);
    listener.open(localName(name), attributes, parser.line + skippedLines);
  });
  parser.on('closetag', ({ name }) => {
    depth--;
    listener.close?.(localName(name));
  });
  if (listener.text) parser.on('text', listener.text);
  if (listener.text) parser.on('cdata', listener.text);
  parser.write(body).close();
}

// Shared by all elements that have none, which keeps a large document small.
const NO_CHILDREN: XmlElement[] = [];
const NO_ATTRIBUTES: Attributes = {};

export function parseXml(text: string): XmlElement {
  const open: XmlElement[] = [{ name: '', attributes: {}, children: [], text: '', line: 0 }];
  scanXml(text, {
    open(name, attributes, line) {
      const isBare = Object.keys(attributes).length === 0;
      const element = { name, attributes: isBare ? NO_ATTRIBUTES : attributes, children: NO_CHILDREN, text: '', line };
      const parent = open[open.length - 1];
      if (parent.children === NO_CHILDREN) parent.children = [element];
      else parent.children.push(element);
      open.push(element);
    },
    text(part) {
      const element = open[open.length - 1];
      if (element.children === NO_CHILDREN) element.text += part;
    },
    close: () => open.pop(),
  });
  return open[0].children[0];
}

/** The name of the root element, if the text is XML. */
export function rootName(text: string): string | undefined {
  if (!/^\s*</.test(text)) return undefined;
  const name = /<([^\s?!/>]+)/.exec(text.slice(0, 65_536).replace(/<!--[^]*?(-->|$)/g, ''))?.[1];
  return name && localName(name);
}

export const childrenOf = (parent: XmlElement | undefined, name: string): XmlElement[] =>
  parent?.children.filter((child) => child.name === name) ?? [];

export const childOf = (parent: XmlElement | undefined, name: string): XmlElement | undefined =>
  parent?.children.find((child) => child.name === name);

export const textOf = (parent: XmlElement | undefined, name: string): string | undefined =>
  childOf(parent, name)?.text.trim();

export const descendantsOf = (parent: XmlElement, name: string): XmlElement[] =>
  parent.children.flatMap((child) => (child.name === name ? [child] : descendantsOf(child, name)));
