import type { View } from '../registry';
import SimulationView from './SimulationView.svelte';

export const view: View = {
  id: 'simulation',
  label: 'Simulation',
  order: 60,
  subjects: ['scenario', 'study'],
  component: SimulationView,
};
