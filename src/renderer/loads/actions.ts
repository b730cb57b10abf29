import Sigma from '@lucide/svelte/icons/sigma';
import { hasLoads, loadsStanding } from '../../model/measured';
import type { Action } from '../actions/registry';
import { showDialog } from '../state/dialogs.svelte';
import { workspace } from '../state/workspace.svelte';
import DeduceDialog from './DeduceDialog.svelte';
import { deduceDemands } from './deduction.svelte';

export const actions: Action[] = [
  {
    id: 'deduce-demands',
    label: 'Deduce demands from loads',
    icon: Sigma,
    menu: ['Network', 22],
    enabled: () => workspace.scenario !== undefined && hasLoads(workspace.scenario.content),
    perform() {
      const doc = workspace.scenario!;
      const hasOwn = loadsStanding(doc.content) === 'apart' && doc.content.demands.some(({ kind }) => kind !== 'known');
      return hasOwn ? showDialog(DeduceDialog, { doc }) : deduceDemands(doc, {});
    },
  },
];
