import type { View } from '../../state/views';
import OverloadView from './OverloadView.svelte';

export const view: View = {
  id: 'overload',
  label: 'Overload',
  order: 52,
  subjects: ['study'],
  component: OverloadView,
};
