import type { View } from '../../state/views';
import GrowthView from './GrowthView.svelte';

export const view: View = { id: 'growth', label: 'Growth', order: 40, subjects: ['scenario'], component: GrowthView };
