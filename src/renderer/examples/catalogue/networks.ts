import type { Example } from '../example';

export const examples: Example[] = [
  {
    file: 'regional-backbone',
    title: 'Regional backbone',
    description: '16 cities, bundles and shared ducts',
    group: 'Networks',
  },
  { file: 'branch-wan', title: 'Branch WAN', description: 'Two data centres and six offices', group: 'Networks' },
  {
    file: 'access-tree',
    title: 'Access tree',
    description: 'Fibre and DSL behind one gateway',
    group: 'Networks',
  },
  {
    file: 'from-counters',
    title: 'Backbone from counters',
    description: 'Measured loads, trends and deduced demands',
    group: 'Networks',
  },
];
