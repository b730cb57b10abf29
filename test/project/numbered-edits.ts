import type { Scenario } from '../../src/model/scenario';

/** The scenario after `count` edits. Each renames it, adds a node and changes every demand, over many pages. */
export const afterEdits = (count: number): Scenario => ({
  format: 'headroom-scenario/1',
  name: String(count),
  nodes: Array.from({ length: count + 2 }, (_, index) => ({ id: `n${index}` })),
  links: [],
  profiles: [],
  demands: Array.from({ length: 200 }, (_, index) => ({ id: `d${index}`, from: 'n0', to: 'n1', rate: count })),
  ports: [],
});
