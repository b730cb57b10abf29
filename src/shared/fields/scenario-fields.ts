import { InputError, quote } from '../../solver/model/input-error';
import type { Demand, Link, NetworkNode, Port, Profile, Scenario } from '../../solver/model/scenario';
import { didYouMean } from '../../solver/model/suggest';
import type { ItemOf, ScenarioList } from '../edits/selection';
import { formatPort, NO_VALUE } from '../format';
import { nodeFinder, nodeNamer } from '../node-names';
import {
  amountText,
  changed,
  idField,
  listText,
  pairedFields,
  plainField,
  quantityField,
  readAmount,
  readList,
  textField,
  toggleField,
  type Field,
} from './field';
import { efficiencyField, sessionFields, sizeFields } from './traffic-fields';

const MOST_SUGGESTIONS = 500;

const nodeFields: Field<NetworkNode>[] = [
  idField<NetworkNode>('Node', {
    synonyms: ['id', 'site', 'router'],
    hint: 'The id that links and demands refer to',
  }),
  textField<NetworkNode>('name', 'Name', { synonyms: ['label'], hint: 'Shown in place of the id' }),
  ...pairedFields<NetworkNode>(
    { key: 'lon', header: 'Longitude', dimension: 'number', start: 0 },
    { key: 'lat', header: 'Latitude', dimension: 'number', start: 0 },
  ).map((field, index) => ({ ...field, synonyms: index === 0 ? ['lon', 'long', 'lng'] : ['lat'] })),
  ...pairedFields<NetworkNode>(
    { key: 'x', header: 'X', dimension: 'number', start: 0 },
    { key: 'y', header: 'Y', dimension: 'number', start: 0 },
  ),
];

function endFields<Item extends Link | Demand>(nodes: readonly NetworkNode[]): Field<Item>[] {
  const [nameOf, find] = [nodeNamer(nodes), nodeFinder(nodes)];
  const names = (): string[] => nodes.map(({ id }) => nameOf(id));
  const field = (end: 'from' | 'to', header: string, synonyms: string[]): Field<Item> => {
    const read = (text: string): Partial<Item> => {
      const id = find(text);
      if (id === undefined) throw new InputError(`unknown node ${quote(text)}${didYouMean(text, names())}`);
      return { [end]: id } as Partial<Item>;
    };
    return plainField(header, (item) => nameOf(item[end]), read, {
      synonyms,
      suggestions: () => names().slice(0, MOST_SUGGESTIONS),
    });
  };
  return [
    field('from', 'From', ['source', 'src', 'origin', 'start']),
    field('to', 'To', ['destination', 'dst', 'dest', 'end']),
  ];
}

/** Takes `10G`, or a whole bundle as `4 × 10G`. */
function readCapacity(text: string): Partial<Link> {
  const [, members, port = text] = /^(\d+)\s*[x×*]\s*(.+)$/i.exec(text) ?? [];
  const capacity = readAmount(port, 'rate');
  if (!capacity) throw new InputError('A link needs a capacity above 0, such as 10G');
  return members ? { capacity, members: Number(members) } : { capacity };
}

const PORT_EXAMPLE = '10G at 4, 100G at 20 + 0.1/km max 4';

function portsText({ ports }: Link): string {
  const textOf = ({ capacity, cost, costPerKm, maxMembers }: Port): string =>
    `${amountText(capacity, 'rate')} at ${cost}${costPerKm ? ` + ${costPerKm}/km` : ''}${maxMembers ? ` max ${maxMembers}` : ''}`;
  return (ports ?? []).map(textOf).join(', ');
}

function readPorts(text: string): Partial<Link> {
  const ports = readList(text).map((part) => {
    const match = /^(.+?)\s*(?: at |@)\s*(\S+?)(?:\s*\+\s*(\S+?)\s*\/\s*km)?(?:\s+max\s*(\d+))?$/i.exec(part);
    if (!match) throw new InputError(`${quote(part)} is not a port; write them as in ${PORT_EXAMPLE}`);
    const [cost, costPerKm, maxMembers] = match.slice(2).map((amount) => readAmount(amount ?? '', 'number'));
    return changed<Port>({ capacity: readAmount(match[1], 'rate')!, cost: cost! }, { costPerKm, maxMembers });
  });
  return { ports: ports.length > 0 ? ports : undefined };
}

const optionalList = (text: string): string[] | undefined => (text ? readList(text) : undefined);

function linkFields({ nodes }: Pick<Scenario, 'nodes'>): Field<Link>[] {
  return [
    idField<Link>('Link'),
    ...endFields<Link>(nodes),
    quantityField<Link>('capacity', 'Capacity', 'rate', {
      read: readCapacity,
      text: ({ capacity }) => (capacity > 0 ? formatPort(capacity) : NO_VALUE),
      synonyms: ['speed', 'bandwidth'],
      hint: 'Of one member, in each direction. Type 10G, or 4 x 10G for a bundle.',
    }),
    quantityField<Link>('members', 'Members', 'number', {
      fallback: '1',
      hint: 'The ports in the bundle. No flow outruns one member.',
    }),
    quantityField<Link>('metric', 'Metric', 'number', {
      fallback: '1',
      synonyms: ['weight', 'igpmetric'],
      hint: 'The IGP metric: traffic takes the paths whose sum is least',
    }),
    quantityField<Link>('lengthKm', 'Length in km', 'number', { synonyms: ['length', 'lengthkm', 'km', 'distance'] }),
    plainField<Link>(
      'Risk groups',
      ({ riskGroups }) => listText(riskGroups),
      (text) => ({ riskGroups: optionalList(text) }),
      {
        synonyms: ['srlg'],
        hint: 'Ducts or sites that fail as one, between commas',
      },
    ),
    quantityField<Link>('reverseCapacity', 'Capacity back', 'rate', {
      fallback: 'the same',
      synonyms: ['reversecapacity'],
    }),
    toggleField<Link>('oneWay', 'One way'),
    efficiencyField<Link>(),
    toggleField<Link>('fixed', 'Fixed', { hint: 'Sizing leaves it as it is' }),
    plainField<Link>('Own ports', portsText, readPorts, {
      fallback: "the scenario's",
      synonyms: ['ports'],
      hint: `A catalogue for this link alone, as in ${PORT_EXAMPLE}`,
    }),
    quantityField<Link>('unitCost', 'Unit cost', 'number', {
      fallback: '1',
      hint: 'The cost of one bit/s, when any capacity can be bought',
    }),
  ];
}

function demandFields({ nodes, profiles }: Pick<Scenario, 'nodes' | 'profiles'>): Field<Demand>[] {
  return [
    idField<Demand>('Demand'),
    ...endFields<Demand>(nodes),
    quantityField<Demand>('rate', 'Rate', 'rate', {
      synonyms: ['traffic', 'volume'],
      hint: 'The traffic offered in the busy hour, one way',
    }),
    textField<Demand>('profile', 'Profile', {
      fallback: 'none',
      choices: ['', ...profiles.map(({ id }) => id)],
      suggestions: () => profiles.map(({ id }) => id),
    }),
    plainField<Demand>(
      'Path',
      ({ path }) => listText(path),
      (text) => ({ path: optionalList(text) }),
      {
        fallback: 'shortest',
        hint: 'Link ids in order, between commas. Empty for the shortest paths.',
      },
    ),
  ];
}

const profileFields: Field<Profile>[] = [
  idField<Profile>('Profile'),
  quantityField<Profile>('accessRate', 'Access rate', 'rate', {
    fallback: 'no limit',
    hint: 'The most that one transfer can send',
  }),
  quantityField<Profile>('target', 'Target', 'rate', {
    fallback: 'none',
    hint: 'The throughput that a transfer should get',
  }),
  quantityField<Profile>('weight', 'Weight', 'number', { fallback: '1', hint: 'Its share under weighted allocations' }),
  ...pairedFields<Profile>(
    {
      key: 'window',
      header: 'TCP window',
      dimension: 'size',
      start: 32e6,
      hint: 'Window ÷ round trip is one more cap on a transfer',
    },
    { key: 'rtt', header: 'Round trip', dimension: 'time', start: 0.03 },
  ),
  ...sizeFields<Profile>('size', 'size'),
  ...sessionFields<Profile>(),
];

const portFields: Field<Port>[] = [
  quantityField<Port>('capacity', 'Capacity', 'rate', {
    text: ({ capacity }) => formatPort(capacity),
    synonyms: ['port', 'speed'],
  }),
  quantityField<Port>('cost', 'Cost', 'number', {
    synonyms: ['price'],
    hint: 'Of one member of a link, in any currency',
  }),
  quantityField<Port>('costPerKm', 'Cost per km', 'number', { fallback: '0' }),
  quantityField<Port>('maxMembers', 'Most members', 'number', {
    fallback: '8',
    synonyms: ['maxmembers'],
    hint: 'The largest bundle of this port',
  }),
];

/** The fields of one list's items. The first one identifies an item. */
export function fieldsOf<List extends ScenarioList>(scenario: Scenario, list: List): Field<ItemOf<List>>[] {
  if (list === 'links') return linkFields(scenario) as Field<ItemOf<List>>[];
  if (list === 'demands') return demandFields(scenario) as Field<ItemOf<List>>[];
  return { nodes: nodeFields, profiles: profileFields, ports: portFields }[list as string] as Field<ItemOf<List>>[];
}
