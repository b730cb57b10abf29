import { untrack } from 'svelte';
import { deductionText } from '../../analyses/deduce/words';
import { inputsHash } from '../../model/inputs-hash';
import { awaitsDeduction, withDeduced } from '../../model/measured';
import type { DeduceOptions } from '../../solver/deduce/deduce';
import type { ScenarioDocument } from '../state/document.svelte';
import { attempt, notices } from '../state/notices.svelte';

/** Deduces the demands, as one undo step. With `joinsLast`, that is the step which changed the loads. */
export async function deduceDemands(doc: ScenarioDocument, options: DeduceOptions, joinsLast = false): Promise<void> {
  const job = doc.job('deduce', null);
  const before = inputsHash(doc.content);
  const deduction = await job.run(options);
  if (job.error) notices.say(`The demands could not be deduced: ${job.error}`, 'bad');
  if (!deduction || job.cancelled || inputsHash(doc.content) !== before) return;
  doc.edit('deduce the demands', withDeduced(doc.content, deduction.demands), { joinsLast });
  notices.say(joinsLast ? 'The demands were deduced from the loads as they are now.' : deductionText(deduction));
}

/** In a component's script: deduces the demands again whenever an edit changes the measured loads. */
export function followLoads(doc: ScenarioDocument): void {
  const awaited = $derived(awaitsDeduction(doc.content) && inputsHash(doc.content));
  $effect(() => {
    if (awaited) untrack(() => void attempt(() => deduceDemands(doc, {}, true)));
  });
}
