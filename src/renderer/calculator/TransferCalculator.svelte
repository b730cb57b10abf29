<script lang="ts">
  import { transferChart } from '../../analyses/calculator/charts';
  import { transferFacts } from '../../analyses/calculator/words';
  import { calculateLink } from '../../solver/calculator/one-link';
  import Callout from '../ui/Callout.svelte';
  import Chart from '../ui/Chart.svelte';
  import Checkbox from '../ui/Checkbox.svelte';
  import Facts from '../ui/Facts.svelte';
  import QuantityField from '../ui/QuantityField.svelte';
  import { entries } from './entries.svelte';

  const { transfer } = entries;
  const answer = $derived(
    calculateLink(transfer, transfer.rtt === undefined ? 'expected' : 'tcp', transfer.size, transfer),
  );
  const field = { dimension: 'rate', layout: 'above' } as const;
</script>

<p class="faint">The mean time of a transfer among other traffic. Give a round trip for real TCP’s time.</p>
<div class="fields">
  <QuantityField label="Size" dimension="size" layout="above" bind:value={transfer.size} />
  <QuantityField label="Link capacity" {...field} bind:value={transfer.capacity} />
  <QuantityField label="Other load" {...field} min={0} bind:value={transfer.load} />
  <QuantityField label="Access rate" {...field} optional placeholder="no cap" bind:value={transfer.accessRate} />
  <QuantityField
    label="Round trip"
    dimension="time"
    layout="above"
    optional
    placeholder="left out"
    bind:value={transfer.rtt}
  />
</div>
{#if transfer.rtt !== undefined}<Checkbox
    label="Warm connection"
    hint="It skips slow start"
    bind:checked={transfer.warm}
  />{/if}
<div role="status"><Facts facts={transferFacts(answer, transfer.size)} /></div>
{#each answer.notes as note (note)}<Callout mood="warning">{note}</Callout>{/each}
<Chart spec={transferChart({ ...transfer, accessRate: transfer.accessRate ?? Infinity }, transfer)} height={230} />
