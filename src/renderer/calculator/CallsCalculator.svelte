<script lang="ts">
  import { blockingChart } from '../../analyses/calculator/charts';
  import { callFacts } from '../../analyses/calculator/words';
  import { messageOf } from '../../api/reply';
  import { calculateCalls, MOST_CIRCUITS } from '../../solver/calculator/erlang';
  import Callout from '../ui/Callout.svelte';
  import Chart from '../ui/Chart.svelte';
  import Facts from '../ui/Facts.svelte';
  import QuantityField from '../ui/QuantityField.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import { entries } from './entries.svelte';

  const { calls } = entries;
  const answer = $derived.by(() => {
    try {
      return calculateCalls({ ...calls, [calls.find]: undefined });
    } catch (error) {
      return messageOf(error);
    }
  });
</script>

<div class="row">
  <span class="faint">Find</span>
  <Segmented
    label="Find"
    bind:value={calls.find}
    choices={[
      { value: 'circuits', label: 'Circuits' },
      { value: 'blocking', label: 'Blocking' },
      { value: 'erlangs', label: 'Traffic' },
    ]}
  />
</div>
<div class="fields">
  {#if calls.find !== 'erlangs'}
    <QuantityField
      label="Offered traffic, in erlangs"
      hint="Calls an hour × their mean length in hours"
      dimension="number"
      layout="above"
      bind:value={calls.erlangs}
    />
  {/if}
  {#if calls.find !== 'circuits'}
    <QuantityField
      label="Number of circuits"
      dimension="number"
      layout="above"
      whole
      max={MOST_CIRCUITS}
      bind:value={calls.circuits}
    />
  {/if}
  {#if calls.find !== 'blocking'}
    <QuantityField
      label="Calls that may be blocked"
      dimension="percent"
      layout="above"
      max={0.99}
      bind:value={calls.blocking}
    />
  {/if}
</div>
{#if typeof answer === 'string'}
  <Callout mood="bad" alert>No answer: {answer}.</Callout>
{:else}
  <div role="status"><Facts facts={callFacts(answer)} /></div>
  <Chart spec={blockingChart(answer)} height={230} />
{/if}
