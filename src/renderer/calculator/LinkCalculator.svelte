<script lang="ts">
  import { throughputChart } from '../../analyses/calculator/charts';
  import { linkFacts } from '../../analyses/calculator/words';
  import { basisWords } from '../../analyses/policy/words';
  import { bases } from '../../model/policy';
  import { calculateLink } from '../../solver/calculator/one-link';
  import Callout from '../ui/Callout.svelte';
  import Chart from '../ui/Chart.svelte';
  import Checkbox from '../ui/Checkbox.svelte';
  import Facts from '../ui/Facts.svelte';
  import QuantityField from '../ui/QuantityField.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import { entries } from './entries.svelte';

  const { link } = entries;
  const transfer = $derived(link.basis === 'tcp' ? link : undefined);
  const answer = $derived(
    calculateLink(
      { ...link, accessRate: link.accessRate ?? Infinity, [link.find]: undefined },
      link.basis,
      transfer?.size,
      transfer,
    ),
  );
  const chart = $derived(throughputChart(answer, transfer));
  const field = { dimension: 'rate', layout: 'above' } as const;
</script>

<div class="row">
  <span class="faint">Find</span>
  <Segmented
    label="Find"
    bind:value={link.find}
    choices={[
      { value: 'capacity', label: 'Capacity' },
      { value: 'load', label: 'Load' },
      { value: 'accessRate', label: 'Access rate' },
      { value: 'target', label: 'Speed' },
    ]}
  />
  <span class="grow"></span>
  <Segmented
    label="Throughput to go by"
    bind:value={link.basis}
    choices={bases.map((value) => ({ value, label: basisWords[value].label, hint: basisWords[value].meaning }))}
  />
</div>
<div class="fields">
  {#if link.find !== 'capacity'}<QuantityField label="Link capacity" {...field} bind:value={link.capacity} />{/if}
  {#if link.find !== 'load'}<QuantityField label="Offered load" {...field} min={0} bind:value={link.load} />{/if}
  {#if link.find !== 'accessRate'}
    <QuantityField label="Users’ access rate" {...field} optional placeholder="no cap" bind:value={link.accessRate} />
  {/if}
  {#if link.find !== 'target'}<QuantityField label="Target per flow" {...field} bind:value={link.target} />{/if}
</div>
{#if transfer}
  <div class="fields">
    <QuantityField label="Transfer size" dimension="size" layout="above" bind:value={link.size} />
    <QuantityField label="Round trip" dimension="time" layout="above" bind:value={link.rtt} />
    <div style:align-self="end">
      <Checkbox label="Warm connection" hint="It skips slow start" bind:checked={link.warm} />
    </div>
  </div>
{/if}
<div role="status"><Facts facts={linkFacts(answer)} /></div>
{#each answer.notes as note (note)}<Callout mood="warning">{note}</Callout>{/each}
{#if chart}<Chart spec={chart} height={transfer ? 180 : 230} />{/if}
