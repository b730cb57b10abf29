/** What a column of a table can mean, by the name that `--columns` takes. */
export const columnRoles = {
  from: 'From',
  to: 'To',
  id: 'Id',
  name: 'Name',
  capacity: 'Capacity',
  reverseCapacity: 'Reverse capacity',
  members: 'Members',
  metric: 'Metric',
  length: 'Length',
  riskGroups: 'Risk groups',
  oneWay: 'One way',
  rate: 'Rate',
  profile: 'Profile',
  accessRate: 'Access rate',
  target: 'Target',
  lon: 'Longitude',
  lat: 'Latitude',
  x: 'X',
  y: 'Y',
} as const;

export type ColumnRole = keyof typeof columnRoles;
export type TableKind = 'links' | 'demands' | 'nodes' | 'matrix' | 'ports' | 'ignored';

export const tableKinds: Record<TableKind, { label: string; roles: ColumnRole[] }> = {
  links: {
    label: 'Links',
    roles: [
      'from',
      'to',
      'capacity',
      'reverseCapacity',
      'members',
      'metric',
      'length',
      'riskGroups',
      'oneWay',
      'id',
      'name',
    ],
  },
  demands: { label: 'Demands', roles: ['from', 'to', 'rate', 'profile', 'accessRate', 'target', 'id', 'name'] },
  nodes: { label: 'Nodes', roles: ['id', 'name', 'lon', 'lat', 'x', 'y'] },
  matrix: { label: 'Traffic matrix', roles: [] },
  ports: { label: 'Ports', roles: [] },
  ignored: { label: 'Left out', roles: [] },
};
