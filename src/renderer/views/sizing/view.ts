import type { View } from '../../state/views';
import SizingView from './SizingView.svelte';

export const view: View = { id: 'sizing', label: 'Sizing', order: 20, subjects: ['scenario'], component: SizingView };
