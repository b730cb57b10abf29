import type { View } from '../../state/views';
import CrowdView from './CrowdView.svelte';

export const view: View = { id: 'crowd', label: 'Crowd', order: 54, subjects: ['study'], component: CrowdView };
