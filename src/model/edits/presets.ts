import { emptyScenario, type Port, type Profile, type Scenario } from '../scenario';

const MEGABYTE = 8e6;

/** Kinds of user, with a target rate. Like all presets, they are starting points for the user's own figures. */
export const presetProfiles: Profile[] = [
  { id: 'office', accessRate: 100e6, target: 50e6, size: { law: 'lognormal', mean: 2 * MEGABYTE, cv: 2 } },
  { id: 'home fibre', accessRate: 1e9, target: 500e6, size: { law: 'lognormal', mean: 10 * MEGABYTE, cv: 2 } },
  { id: 'home DSL', accessRate: 50e6, target: 40e6, size: { law: 'lognormal', mean: 4 * MEGABYTE, cv: 2 } },
  { id: 'mobile', accessRate: 100e6, target: 20e6, size: { law: 'lognormal', mean: MEGABYTE, cv: 2 } },
  { id: 'data centre', accessRate: 10e9, target: 2e9, size: { law: 'lognormal', mean: 100 * MEGABYTE, cv: 2 } },
];

/** Kinds of transfer, with a target time. Each is taken as one transfer on one connection. */
export const presetTransfers: Profile[] = [
  {
    id: 'web page',
    size: { law: 'lognormal', mean: 2 * MEGABYTE, cv: 1 },
    targetTime: 0.5,
    accessRate: 100e6,
    baseRtt: 0.015,
  },
  // Four seconds of video at 5 Mbit/s.
  {
    id: 'video segment',
    size: { law: 'erlang', mean: 2.5 * MEGABYTE, cv: 0.25 },
    targetTime: 1,
    accessRate: 50e6,
    baseRtt: 0.015,
    warm: true,
  },
  {
    id: 'file download',
    size: { law: 'lognormal', mean: 100 * MEGABYTE, cv: 2 },
    targetTime: 5,
    accessRate: 300e6,
    window: 4 * MEGABYTE,
    baseRtt: 0.015,
  },
  {
    id: 'backup',
    size: { law: 'exponential', mean: 500 * MEGABYTE },
    targetTime: 40,
    accessRate: 1e9,
    window: 4 * MEGABYTE,
    baseRtt: 0.001,
    warm: true,
  },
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
