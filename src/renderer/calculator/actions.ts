import Calculator from '@lucide/svelte/icons/calculator';
import type { Action } from '../actions/registry';
import { showDialog } from '../state/dialogs.svelte';
import CalculatorDialog from './CalculatorDialog.svelte';

export const actions: Action[] = [
  {
    id: 'calculator',
    label: 'Quick calculator',
    icon: Calculator,
    menu: ['View', 80],
    perform: () => showDialog(CalculatorDialog, {}),
  },
];
