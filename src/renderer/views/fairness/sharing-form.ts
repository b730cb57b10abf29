import type { Content } from '../../../model/content';
import type { SharingOptions } from '../../../solver/sharing/options';
import { wayOf } from '../../../solver/sharing/ways';
import { viewSettings } from '../../state/view-settings.svelte';

export type SharingForm = Pick<SharingOptions, 'sharing' | 'weights' | 'flows'>;

export const sharingSettingsOf = viewSettings((): SharingForm => ({}), {
  name: 'sharing',
  restore: ({ sharing, weights, flows }) => ({ sharing, weights, flows }),
});

/** Weights of what has been renamed or deleted are dropped, and equal shares take none. */
export function sharingOptionsOf(content: Content, { sharing, weights, flows }: SharingForm): SharingOptions {
  const ids = new Set(wayOf(content).weights.map(({ id }) => id));
  return { sharing, flows, weights: sharing === 'fair' ? undefined : weights?.filter(({ id }) => ids.has(id)) };
}
