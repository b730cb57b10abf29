import type { View } from '../../state/views';
import NetworkView from './NetworkView.svelte';

export const view: View = {
  id: 'network',
  label: 'Network',
  order: 10,
  subjects: ['scenario'],
  worksWhenEmpty: true,
  component: NetworkView,
};
