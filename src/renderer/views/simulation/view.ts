import type { View } from '../../state/views';
import SimulationView from './SimulationView.svelte';

export const view: View = {
  id: 'simulation',
  label: 'Simulation',
  order: 60,
  subjects: ['scenario', 'study'],
  needsCapacities: true,
  component: SimulationView,
};
