import { InputError, quote } from '../input-error';
import { modelLimits } from '../limits';
import { nonNegative, positive, wholeNumber } from '../rules';
import { DEFAULT_MAX_MEMBERS, type Link, type Port } from '../scenario';
import { amountText, changed, plainField, readAmount, readList, type Field } from './field';
import type { FieldTable } from './table';

export const portTable: FieldTable<Port> = {
  capacity: {
    header: 'Capacity',
    schema: positive('rate'),
    form: 'rate',
    names: ['port', 'speed'],
    editor: { isPortSpeed: true },
  },
  cost: {
    header: 'Cost',
    schema: nonNegative('number'),
    form: 'number',
    names: ['price'],
    hint: 'Of one member of a link, in any currency',
  },
  costPerKm: {
    header: 'Cost per km',
    schema: nonNegative('number').optional(),
    form: 'number',
    usual: () => 0,
    fallback: '0',
  },
  monthlyCost: {
    header: 'Monthly cost',
    schema: nonNegative('number').optional(),
    form: 'number',
    names: ['monthlycost', 'monthly', 'mrc', 'rent', 'monthlyprice', 'costpermonth'],
    usual: () => 0,
    fallback: '0',
    hint: 'Of one member in service, as a leased circuit has',
  },
  maxMembers: {
    header: 'Most members',
    schema: wholeNumber(1, modelLimits.members).optional(),
    form: 'number',
    names: ['maxmembers', 'largestbundle'],
    usual: () => DEFAULT_MAX_MEMBERS,
    fallback: String(DEFAULT_MAX_MEMBERS),
    hint: 'The largest bundle of this port',
  },
};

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

/** A link's own catalogue, as one line of text. */
export const ownPortsField: Field<Link> = plainField('ports', 'Own ports', portsText, readPorts, {
  fallback: "the scenario's",
  names: ['ports'],
  hint: `A catalogue for this link alone, as in ${PORT_EXAMPLE}`,
});
