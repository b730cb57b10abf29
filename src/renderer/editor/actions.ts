import type { Action } from '../actions/registry';
import { itemActions } from './item-actions';
import { mapActions } from './map-actions';
import { selectionActions } from './selection-actions.svelte';

export const actions: Action[] = [...selectionActions, ...mapActions, ...itemActions];
