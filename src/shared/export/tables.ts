import { isScenario, type Content } from '../../solver/model/content';
import { indexOfIds } from '../../solver/model/ids';
import type { Scenario } from '../../solver/model/scenario';
import { meanSize } from '../../solver/model/size';
import type { CellValue, Sheet } from '../table';

export const exportTables = {
  nodes: 'Nodes',
  links: 'Links',
  demands: 'Demands',
  matrix: 'Traffic matrix',
  ports: 'Ports',
  throughput: 'Throughput',
  loads: 'Link loads',
  classes: 'Classes',
} as const;

export type ExportTable = keyof typeof exportTables;

const LARGEST_MATRIX = 2000;

/** The tables that have something in them. Results need every capacity. */
export function tablesIn(content: Content): ExportTable[] {
  if (!isScenario(content)) return ['classes'];
  const { nodes, links, demands, ports } = content;
  const hasResults = demands.length > 0 && links.length > 0 && links.every(({ capacity }) => capacity > 0);
  const present = {
    nodes: true,
    links: links.length > 0,
    demands: demands.length > 0,
    matrix: demands.length > 0 && nodes.length <= LARGEST_MATRIX,
    ports: ports.length > 0 || links.some((link) => link.ports?.length),
    throughput: hasResults,
    loads: hasResults,
  };
  return (Object.keys(present) as (keyof typeof present)[]).filter((table) => present[table]);
}

/** Columns with nothing in them are left out. The headers are those that an import looks for. */
function sheet<Item>(items: readonly Item[], columns: Record<string, (item: Item) => CellValue | undefined>): Sheet {
  const filled = Object.entries(columns).filter(
    ([, value], at) => at === 0 || items.some((item) => value(item) !== undefined),
  );
  return {
    headers: filled.map(([header]) => header),
    rows: items.map((item) => filled.map(([, value]) => value(item) ?? null)),
  };
}

function matrixOf({ nodes, demands }: Scenario): Sheet {
  const indexOf = indexOfIds(nodes);
  const rates = nodes.map(() => new Array<number | null>(nodes.length).fill(null));
  for (const { from, to, rate } of demands) {
    const [row, column] = [rates[indexOf.get(from)!], indexOf.get(to)!];
    row[column] = (row[column] ?? 0) + rate;
  }
  return { headers: ['From / to (bit/s)', ...indexOf.keys()], rows: nodes.map(({ id }, row) => [id, ...rates[row]]) };
}

/** One of a document's own tables, as opposed to its results. */
export function inputSheet(content: Content, table: Exclude<ExportTable, 'throughput' | 'loads'>): Sheet {
  if (!isScenario(content))
    return sheet(content.classes, {
      Class: ({ id }) => id,
      'Rate (bit/s)': ({ rate }) => rate,
      'Size law': ({ size }) => size?.law ?? 'exponential',
      'Mean size (bit)': ({ size }) => meanSize(size),
      Weight: ({ weight }) => weight,
      'Access rate (bit/s)': ({ accessRate }) => accessRate,
      Backlog: ({ backlog }) => backlog,
    });
  if (table === 'matrix') return matrixOf(content);
  if (table === 'nodes')
    return sheet(content.nodes, {
      'Node id': ({ id }) => id,
      Name: ({ name }) => name,
      Longitude: ({ lon }) => lon,
      Latitude: ({ lat }) => lat,
      X: ({ x }) => x,
      Y: ({ y }) => y,
    });
  if (table === 'links')
    return sheet(content.links, {
      'Link id': ({ id }) => id,
      From: ({ from }) => from,
      To: ({ to }) => to,
      'Capacity (bit/s)': ({ capacity }) => capacity || null,
      'Reverse capacity (bit/s)': ({ reverseCapacity }) => reverseCapacity,
      Members: ({ members }) => members,
      'One way': ({ oneWay }) => (oneWay ? 'yes' : 'no'),
      Metric: ({ metric }) => metric,
      'Length (km)': ({ lengthKm }) => lengthKm,
      'Risk groups': ({ riskGroups }) => riskGroups?.join('; '),
    });
  if (table === 'demands') {
    const profiles = new Map(content.profiles.map((profile) => [profile.id as string | undefined, profile]));
    return sheet(content.demands, {
      'Demand id': ({ id }) => id,
      From: ({ from }) => from,
      To: ({ to }) => to,
      'Rate (bit/s)': ({ rate }) => rate,
      Profile: ({ profile }) => profile,
      'Access rate (bit/s)': ({ profile }) => profiles.get(profile)?.accessRate,
      'Target (bit/s)': ({ profile }) => profiles.get(profile)?.target,
    });
  }
  const catalogues = [{ id: undefined, ports: content.ports }, ...content.links];
  return sheet(
    catalogues.flatMap(({ id, ports = [] }) => ports.map((port) => ({ ...port, link: id }))),
    {
      'Port (bit/s)': ({ capacity }) => capacity,
      Cost: ({ cost }) => cost,
      'Cost per km': ({ costPerKm }) => costPerKm,
      'Largest bundle': ({ maxMembers }) => maxMembers,
      'Only for link': ({ link }) => link,
    },
  );
}
