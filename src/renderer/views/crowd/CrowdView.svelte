<script lang="ts">
  import { untrack } from 'svelte';
  import { crowdLawChart, efficiencyChart } from '../../../analyses/crowd/charts';
  import { stabilityWords, crowdFacts } from '../../../analyses/crowd/words';
  import type { StudyDocument } from '../../state/document.svelte';
  import Callout from '../../ui/Callout.svelte';
  import Facts from '../../ui/Facts.svelte';
  import JobControl from '../../ui/JobControl.svelte';
  import ViewLayout from '../../ui/ViewLayout.svelte';
  import ChartCard from '../overload/ChartCard.svelte';
  import CurveEditor from './CurveEditor.svelte';
  import Remedy from './Remedy.svelte';
  import SteadyDraw from './SteadyDraw.svelte';

  const { doc }: { doc: StudyDocument } = $props();
  const job = untrack(() => doc.job('crowd'));
  job.follow(() => ({}));
</script>

<ViewLayout title="Will it hold as the crowd grows?" stale={job.stale}>
  {#snippet tools()}<JobControl {job} />{/snippet}
  {#snippet settings()}<CurveEditor {doc} />{/snippet}
  {#if job.error}
    <Callout mood="bad" alert>{job.error}</Callout>
  {:else if job.result}
    {@const { result } = job}
    {@const { mood, text, detail } = stabilityWords(result, doc.content.capacity)}
    <Callout {mood} title={text}>{detail}</Callout>
    {#if result.remedy}<Remedy {doc} remedy={result.remedy} />{/if}
    <Facts facts={crowdFacts(result, doc.content.capacity)} />
    <div class="columns">
      <ChartCard spec={efficiencyChart(doc.content, result)} />
      <ChartCard spec={crowdLawChart(result)} />
    </div>
    {#if result.verdict !== 'unstable'}<SteadyDraw {doc} />{/if}
    {#each result.notes as note (note)}<p class="faint small">{note}</p>{/each}
  {/if}
</ViewLayout>
