import { InputError, quote } from '../input-error';
import { nodeFinder, nodeNamer } from '../node-names';
import { identifier } from '../rules';
import { didYouMean } from '../suggest';
import { plainField, type Field } from './field';
import { words, type FieldRow, type Surroundings } from './table';

const MOST_SUGGESTIONS = 500;

export const idNames = words('id linkid edgeid circuitid demandid flowid nodeid siteid linkindex code');

/** A link or a demand has no name but its id, so these stand for that too. */
export const labelNames = words(
  'name link demand label linkname circuit flow nodename sitename node site router hostname pop city location',
);

export const idRow = <Item>(header: string, hint?: string): FieldRow<Item, string> => ({
  header,
  schema: identifier,
  form: 'id',
  names: idNames,
  hint,
});

/** Each name alone, and with the words that people put around it: `source`, `sourcenode`, `nodesource`, `sourceid`. */
const endNames = (list: string): string[] =>
  words(list).flatMap((end) => [
    ...(/\d/.test(end) ? [] : [end]),
    ...words('node nodeid nodename id name site router city pop device host location end').map((noun) => end + noun),
    ...words('node site router city pop device end endpoint').map((noun) => noun + end),
  ]);

const ends = {
  from: {
    header: 'From',
    names: endNames('from source src origin start ingress head local a 1 u von quelle de origine origen'),
  },
  to: {
    header: 'To',
    names: endNames('to destination dest dst target end egress sink tail remote b z 2 v nach ziel vers destino'),
  },
};

type End = keyof typeof ends;

function endField<Item extends Record<End, string>>(end: End, { nodes }: Surroundings): Field<Item> {
  const nameOf = nodeNamer(nodes);
  const find = nodeFinder(nodes);
  const allNames = (): string[] => nodes.map(({ id }) => nameOf(id));
  const read = (text: string): Partial<Item> => {
    const id = find(text);
    if (id === undefined) throw new InputError(`unknown node ${quote(text)}${didYouMean(text, allNames())}`);
    return { [end]: id } as Partial<Item>;
  };
  return plainField(end, ends[end].header, (item) => nameOf(item[end]), read, {
    suggestions: () => allNames().slice(0, MOST_SUGGESTIONS),
  });
}

export const endRow = <Item extends Record<End, string>>(end: End): FieldRow<Item, string> => ({
  ...ends[end],
  schema: identifier,
  form: (surroundings) => [endField(end, surroundings)],
});
