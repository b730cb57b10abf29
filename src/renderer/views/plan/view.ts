import type { View } from '../../state/views';
import PlanView from './PlanView.svelte';

export const view: View = { id: 'plan', label: 'Plan', order: 20, subjects: ['scenario'], component: PlanView };
