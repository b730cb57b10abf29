import type { View } from '../../state/views';
import FairnessView from './FairnessView.svelte';

export const view: View = {
  id: 'fairness',
  label: 'Fairness',
  order: 50,
  subjects: ['scenario', 'study'],
  worksAtZeroRates: true,
  needsCapacities: true,
  component: FairnessView,
};
