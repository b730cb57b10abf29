import type { View } from '../registry';
import FailuresView from './FailuresView.svelte';

export const view: View = {
  id: 'failures',
  label: 'Failures',
  order: 30,
  subjects: ['scenario'],
  component: FailuresView,
};
