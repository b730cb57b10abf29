import type { View } from '../../state/views';
import ReplayView from './ReplayView.svelte';

export const view: View = { id: 'replay', label: 'Replay', order: 56, subjects: ['study'], component: ReplayView };
