import type { View } from '../registry';
import OverloadView from './OverloadView.svelte';

export const view: View = {
  id: 'overload',
  label: 'Overload',
  order: 52,
  subjects: ['study'],
  component: OverloadView,
};
