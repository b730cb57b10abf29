<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { outageSentence, outageTitle } from '../../../analyses/failures/outage-words';
  import type { FailuresResult } from '../../../analyses/failures/task';
  import { kindWords } from '../../../analyses/policy/words';
  import { statusCounts } from '../../../analyses/network/words';
  import { directionName, nodeNamer } from '../../../model/node-names';
  import { formatCount, formatPercent } from '../../../present/format';
  import { directionKey } from '../../../present/map/overlay';
  import type { Failure } from '../../../solver/failures/single-failures';
  import { showDialog } from '../../state/dialogs.svelte';
  import type { ScenarioDocument } from '../../state/document.svelte';
  import { attempt } from '../../state/notices.svelte';
  import { studyLink } from '../../study/study-link';
  import Button from '../../ui/Button.svelte';
  import PanelSection from '../../ui/PanelSection.svelte';
  import Picker from '../../ui/Picker.svelte';
  import Status from '../../ui/Status.svelte';
  import { studyOutage } from './study-outage';
  import { failureKey, type Trial } from './trial.svelte';

  const MOST_LISTED = 8;

  const { doc, trial, result }: { doc: ScenarioDocument; trial: Trial; result: FailuresResult | null } = $props();
  const outage = $derived(
    trial.failed.length === 1
      ? result?.outages.find((item) => failureKey(item) === failureKey(trial.failed[0]))
      : undefined,
  );
  const overloaded = $derived(
    (trial.analysis?.links ?? [])
      .filter((link) => link.overloaded)
      .sort((a, b) => b.load / b.capacity - a.load / a.capacity),
  );

  async function pick(): Promise<void> {
    const choices = trial.candidates
      .filter((failure) => !trial.failed.includes(failure))
      .map((failure) => ({ value: failure, label: trial.nameOf(failure), aside: kindWords[failure.kind] }));
    const failure = await showDialog(Picker<Failure>, {
      title: 'Fail an item',
      placeholder: 'A link, a node or a risk group',
      choices,
    });
    if (failure) trial.toggle(failure);
  }
</script>

<PanelSection title="Down on the map">
  {#each trial.failed as failure (failureKey(failure))}
    <div class="row">
      <span class="grow clip">{trial.nameOf(failure)}</span>
      <span class="faint small">{kindWords[failure.kind]}</span>
      <Button label="Restore {trial.nameOf(failure)}" icon={X} iconOnly onclick={() => trial.toggle(failure)} />
    </div>
  {:else}
    <p class="faint small">
      Nothing. Choose a failure from the list, or click links and nodes on the map to fail several at once.
    </p>
  {/each}
  <div><Button label="Fail an item…" icon={Plus} onclick={pick} /></div>
</PanelSection>

{#if trial.analysis}
  {@const down = new Set(trial.items.nodes)}
  {@const left = trial.analysis.demands.filter(({ from, to }) => !down.has(from) && !down.has(to))}
  {@const gone = trial.analysis.demands.length - left.length}
  {@const counts = statusCounts(left, doc.content.policy?.basis)}
  {@const short = counts.missed + counts.uncertain}
  <div class={{ outdated: trial.stale }}>
    <PanelSection title="Demands in this state">
      {#if gone > 0}<Status mood="neutral" label="{formatCount(gone)} down with their node" />{/if}
      {#if counts.unroutable > 0}<Status mood="bad" label="{formatCount(counts.unroutable)} with no route" />{/if}
      {#if counts.overloaded > 0}<Status
          mood="bad"
          label="{formatCount(counts.overloaded)} cross an overloaded link"
        />{/if}
      {#if short > 0}<Status
          mood="warning"
          label="{formatCount(short)} {counts.missed > 0 ? 'short of target' : 'not guaranteed'}"
        />{/if}
      <Status mood={counts.met > 0 ? 'good' : 'neutral'} label="{formatCount(counts.met)} served in full" />
    </PanelSection>
    {#if result && outage}
      <PanelSection title={outageTitle(result)}>
        <p class="small">{outageSentence(doc.content, result.outage, outage)}</p>
        <div>
          <Button label="Study the recovery" onclick={() => attempt(() => studyOutage(doc, outage, result.outage))} />
        </div>
      </PanelSection>
    {/if}
    {#if overloaded.length > 0}
      <PanelSection title="Overloaded">
        {#each overloaded.slice(0, MOST_LISTED) as link (directionKey(link.id, link.from))}
          {@const name = directionName(nodeNamer(doc.content.nodes), link)}
          <div class="row">
            <span class="grow clip" title={name}>{name}</span>
            <span class="figure">{formatPercent(link.utilisation)}</span>
            <button
              class="link"
              aria-label="Study {name}"
              title="How fast do flows pile up while this lasts?"
              onclick={() => attempt(() => studyLink(doc, link.id, link.from, trial.items))}
            >
              Study
            </button>
          </div>
        {/each}
        {#if overloaded.length > MOST_LISTED}
          <p class="faint small">and {formatCount(overloaded.length - MOST_LISTED)} more</p>
        {/if}
      </PanelSection>
    {/if}
  </div>
{/if}
