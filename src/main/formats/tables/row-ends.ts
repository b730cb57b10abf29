import { isInterfaceName } from '../../../model/device-names';
import { endsInName } from '../../../model/fields/end-columns';
import { InputError, quote } from '../../../model/input-error';
import type { LinkEnds } from '../draft';
import { farEndFinder } from './far-ends';
import { isNothing, type Cell } from './grid';
import { nameIn } from './layout';
import { NO_NAME, type RowReader } from './row-reader';

/** `ash1:xe-0/0/1` and `ash1 Gi0/1` are a device and its port. */
function splitEnd(name: string): [node: string, port?: string] {
  const [, node, mark, port] = /^(\S+?)(: ?| )(\S+)$/.exec(name) ?? [];
  return port && isInterfaceName(port) && (mark !== ' ' || port.includes('/')) ? [node, port] : [name];
}

/** SolarWinds writes a port's description behind its name. */
const portName = (caption: string | undefined): string | undefined => caption?.split(' · ')[0];

/** Reads the id, ends and ports of the row at hand. `portList` is the rows of a table whose far ends are in descriptions. */
export function endsReader(row: RowReader, portList: Cell[][]): (isIdle?: boolean) => LinkEnds | undefined {
  const { columns } = row;
  const endRoles = (['from', 'to', 'ends'] as const).filter((role) => columns[role] !== undefined);
  // An inventory lists circuits to the Internet, and ports to customers, with one end only.
  const mayLackEnds = (columns.status ?? columns.circuit ?? columns.fromPort ?? columns.description) !== undefined;
  const findFarEnd = farEndFinder(portList.map((cells) => nameIn(cells[columns.from!])));

  function namesIn(isIdle: boolean): (string | undefined)[] | undefined {
    if (columns.ends === undefined) return endRoles.map((role) => row.node(role));
    const name = row.node('ends');
    const names = endsInName(name);
    if (names || isIdle) return names;
    throw new InputError(`row ${row.at}: ${quote(name)} does not name two ends, as "Ash - Elm" does`);
  }

  return (isIdle = false) => {
    const cells = endRoles.map((role) => row.cell(role));
    if ((mayLackEnds || isIdle) && cells.some(isNothing)) return undefined;
    if (isIdle && cells.some((cell) => NO_NAME.test(String(cell)))) return undefined;
    const [first, second] = namesIn(isIdle) ?? [];
    if (first === undefined) return undefined;
    const id = row.text('id') ?? row.text('circuit') ?? row.text('name') ?? row.text('ends');
    const [from, fromPort = portName(row.text('fromPort'))] = splitEnd(first);
    if (second === undefined) {
      const far = findFarEnd(row.text('description') ?? '', from);
      return far && { id, from, fromPort, ...far };
    }
    const [to, toPort = portName(row.text('toPort'))] = splitEnd(second);
    return { id, from, to, fromPort, toPort };
  };
}
