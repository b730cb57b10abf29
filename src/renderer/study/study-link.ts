import { studyOfLink } from '../../analyses/network/link-study';
import { InputError } from '../../model/input-error';
import { stabilityOf } from '../../solver/crowd/stability';
import type { FailedItems } from '../../solver/network/outage';
import type { ScenarioDocument } from '../state/document.svelte';
import { Job } from '../state/job.svelte';
import { workspace } from '../state/workspace.svelte';

/**
 * Adds a study of one direction of a link, the busier one unless `from` says which, and shows it.
 * An overloaded link opens on the overload view.
 */
export async function studyLink(
  doc: ScenarioDocument,
  link: string,
  from?: string,
  failed?: FailedItems,
): Promise<void> {
  const job = new Job('linkTraffic', { content: () => doc.content });
  const directions = await job.run({ link, failed });
  if (!directions?.length) throw new InputError(job.error ?? 'That link is no longer there');
  const loadOf = ({ demands }: (typeof directions)[number]): number => demands.reduce((sum, { load }) => sum + load, 0);
  const traffic =
    directions.find((direction) => direction.from === from) ?? directions.toSorted((a, b) => loadOf(b) - loadOf(a))[0];
  const study = studyOfLink(doc.content, link, traffic);
  await workspace.add(study, stabilityOf(study).verdict === 'unstable' ? 'overload' : undefined);
}
