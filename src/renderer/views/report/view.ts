import type { View } from '../../state/views';
import ReportView from './ReportView.svelte';

export const view: View = {
  id: 'report',
  label: 'Report',
  order: 80,
  subjects: ['scenario', 'study'],
  hidesStudyEditor: true,
  component: ReportView,
};
