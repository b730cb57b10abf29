<script lang="ts">
  import { historyChart, hoursChart } from '../../analyses/deduce/charts';
  import { historyLines } from '../../analyses/deduce/words';
  import { directionName, type NodeNamer } from '../../model/node-names';
  import type { Link } from '../../model/scenario';
  import Chart from '../ui/Chart.svelte';
  import PanelSection from '../ui/PanelSection.svelte';
  import Select from '../ui/Select.svelte';

  const { link, nameOf }: { link: Link; nameOf: NodeNamer } = $props();
  const directions = $derived(
    [
      { label: directionName(nameOf, link), from: link.from, history: link.history! },
      { label: directionName(nameOf, { from: link.to, to: link.from }), from: link.to, history: link.reverseHistory! },
    ]
      .filter(({ history }) => history)
      .sort((a, b) => b.history.figure - a.history.figure),
  );
  let chosen = $state<string>();
  const shown = $derived(directions.find(({ label }) => label === chosen) ?? directions[0]);
</script>

{#if shown}
  {@const { history, label } = shown}
  <PanelSection title="History">
    <Select
      label="Traffic from"
      value={label}
      choices={directions.map((direction) => ({ value: direction.label, label: nameOf(direction.from) }))}
      onchange={(value) => (chosen = value)}
    />
    {#each [historyChart(history, label), hoursChart(history, label)] as spec, at (at)}
      {#if spec}<Chart {spec} height={150} />{/if}
    {/each}
    <p class="faint small">{historyLines(history).join(' ')}</p>
  </PanelSection>
{/if}
