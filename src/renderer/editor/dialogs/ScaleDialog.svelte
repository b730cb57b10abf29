<script lang="ts">
  import { untrack } from 'svelte';
  import { scaleDemands } from '../../../model/edits/bulk-demands';
  import { countOf, formatNumber, formatPercent, formatRate } from '../../../present/format';
  import type { DialogProps } from '../../state/dialogs.svelte';
  import Checkbox from '../../ui/Checkbox.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import QuantityField from '../../ui/QuantityField.svelte';
  import Segmented from '../../ui/Segmented.svelte';
  import type { Editor } from '../editor.svelte';

  const { editor, close }: DialogProps & { editor: Editor } = $props();
  const { scenario, chosen, doc } = untrack(() => editor);
  const form = $state({ by: 'factor', factor: 1.3, utilisation: 0.7, onlySelected: chosen.demands.length > 1 });

  const busiest = $derived(
    doc.job('analyze').fresh?.links.reduce((most, { utilisation }) => Math.max(most, utilisation ?? 0), 0) ?? 0,
  );
  const factor = $derived(form.by === 'factor' ? form.factor : form.utilisation / busiest);
  const scaled = $derived(form.by === 'factor' && form.onlySelected ? chosen.demands : scenario.demands);
  const total = $derived(scaled.reduce((sum, { rate }) => sum + rate, 0));

  function scale(): void {
    editor.edit(
      `scale ${countOf(scaled.length, 'demand')}`,
      scaleDemands(
        scenario,
        factor,
        scaled.map(({ id }) => id),
      ),
    );
    close();
  }
</script>

<Dialog title="Scale demands" {close} confirm={{ label: 'Scale', disabled: !Number.isFinite(factor), run: scale }}>
  <Segmented
    label="Scale"
    choices={[
      { value: 'factor', label: 'By a factor' },
      { value: 'utilisation', label: 'To a utilisation', disabled: busiest === 0 },
    ]}
    bind:value={form.by}
  />
  {#if form.by === 'factor'}
    <QuantityField label="Factor" dimension="number" bind:value={form.factor} />
    {#if chosen.demands.length > 0}<Checkbox
        label="Only the {countOf(chosen.demands.length, 'selected demand')}"
        bind:checked={form.onlySelected}
      />{/if}
  {:else}
    <QuantityField
      label="Busiest link"
      dimension="percent"
      help="It is at {formatPercent(busiest)} now, so the factor is {formatNumber(factor)}."
      bind:value={form.utilisation}
    />
  {/if}
  <p class="faint">The traffic goes from {formatRate(total)} to {formatRate(total * factor)}.</p>
</Dialog>
