import type { View } from '../../state/views';
import FailuresView from './FailuresView.svelte';

export const view: View = {
  id: 'failures',
  label: 'Failures',
  order: 30,
  subjects: ['scenario'],
  needsCapacities: true,
  component: FailuresView,
};
