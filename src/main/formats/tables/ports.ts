import { headerUnit } from '../../../model/fields/headers';
import { InputError, withPlace } from '../../../model/input-error';
import { scenarioItemSchemas } from '../../../model/scenario-schema';
import { checkCount, validate } from '../../../model/validate';
import { defined } from '../assemble/ids';
import type { Draft, DraftPort } from '../draft';
import { isNothing, type Cell } from './grid';
import { nameIn } from './layout';
import type { Table } from './row-reader';

/** The port catalogue, under the headers that an export gives it. */
export const listsPorts = ({ headers: [port, cost] }: Table): boolean =>
  port?.key === 'port' && headerUnit(port.unit, 'rate') !== undefined && cost?.key === 'cost';

export function readPorts(table: Table): Draft {
  if (!listsPorts(table)) throw new InputError('a table of ports starts with the columns "Port (Gbit/s)" and "Cost"');
  const { grid, layout, headers, numbers } = table;
  const ports = grid.rows.slice(layout.start, layout.end).flatMap((cells, index): DraftPort[] => {
    if (cells.length === 0) return [];
    const cellUnder = (name: string): Cell => cells[headers.findIndex(({ key }) => key === name)];
    const numberUnder = (name: string): number | undefined =>
      isNothing(cellUnder(name)) ? undefined : numbers.quantity(cellUnder(name), 'number');
    const port = withPlace(`row ${layout.start + index + 1}`, () =>
      validate(
        scenarioItemSchemas.ports,
        defined({
          capacity: numbers.quantity(cells[0], 'rate', headerUnit(headers[0].unit, 'rate')),
          cost: numberUnder('cost'),
          // "Cost per km" is read as a header with the unit km.
          costPerKm: numberUnder('costper'),
          maxMembers: numberUnder('largestbundle'),
        }),
      ),
    );
    return [{ port, link: nameIn(cellUnder('onlyforlink')) || undefined }];
  });
  for (const catalogue of Map.groupBy(ports, ({ link }) => link).values()) checkCount('ports', catalogue.length);
  return { nodes: [], links: [], ports, notes: [] };
}
