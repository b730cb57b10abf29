import { emptyScenario, type Port, type Profile, type Scenario } from '../scenario';

const MEGABYTE = 8e6;

/** Starting points, to be replaced by the user's own figures. */
export const presetProfiles: Profile[] = [
  { id: 'office', accessRate: 100e6, target: 50e6, size: { law: 'lognormal', mean: 2 * MEGABYTE, cv: 2 } },
  { id: 'home fibre', accessRate: 1e9, target: 500e6, size: { law: 'lognormal', mean: 10 * MEGABYTE, cv: 2 } },
  { id: 'home DSL', accessRate: 50e6, target: 40e6, size: { law: 'lognormal', mean: 4 * MEGABYTE, cv: 2 } },
  { id: 'mobile', accessRate: 100e6, target: 20e6, size: { law: 'lognormal', mean: MEGABYTE, cv: 2 } },
  { id: 'backup', accessRate: 1e9, target: 100e6, size: { law: 'exponential', mean: 500 * MEGABYTE } },
  { id: 'data centre', accessRate: 10e9, target: 2e9, size: { law: 'lognormal', mean: 100 * MEGABYTE, cv: 2 } },
];

/** Costs are relative, and only an illustration. */
export const presetCatalogues: { name: string; ports: Port[] }[] = [
  {
    name: 'Ethernet, 1G to 400G',
    ports: [
      { capacity: 1e9, cost: 1, maxMembers: 4 },
      { capacity: 10e9, cost: 4, maxMembers: 4 },
      { capacity: 100e9, cost: 20, maxMembers: 4 },
      { capacity: 400e9, cost: 56, maxMembers: 8 },
    ],
  },
  {
    name: 'Leased lines, 50M to 10G',
    ports: [
      { capacity: 50e6, cost: 180, maxMembers: 1 },
      { capacity: 100e6, cost: 250, maxMembers: 1 },
      { capacity: 200e6, cost: 340, maxMembers: 1 },
      { capacity: 500e6, cost: 520, maxMembers: 1 },
      { capacity: 1e9, cost: 700, maxMembers: 2 },
      { capacity: 10e9, cost: 2400, maxMembers: 2 },
    ],
  },
];

export function newScenario(): Scenario {
  return { ...emptyScenario('Plan'), profiles: [presetProfiles[0]], ports: presetCatalogues[0].ports };
}
