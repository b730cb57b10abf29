import type { View } from '../../state/views';
import CompareView from './CompareView.svelte';

export const view: View = {
  id: 'compare',
  label: 'Compare',
  order: 70,
  subjects: ['scenario'],
  component: CompareView,
};
