<script lang="ts">
  import type { Method } from '../../../solver/sizing/design';
  import Checkbox from '../../ui/Checkbox.svelte';
  import type { Choice } from '../../ui/choice';
  import PanelSection from '../../ui/PanelSection.svelte';
  import QuantityField from '../../ui/QuantityField.svelte';
  import Select from '../../ui/Select.svelte';
  import type { Planner } from '../planning/planner.svelte';

  const { planner }: { planner: Planner<'dimension'> } = $props();
  const { method = 'least-cost', utilisation = 0.5, ...more } = $derived(planner.options);
  const searches = $derived(method === 'least-cost' || method === 'continuous');

  const methods: Choice<Method>[] = [
    { value: 'least-cost', label: 'Least cost', hint: 'The cheapest ports from the catalogue that meet the targets.' },
    { value: 'utilisation', label: 'Utilisation rule', hint: 'Fills each link up to one share, whatever the targets.' },
    {
      value: 'continuous',
      label: 'Least cost, any capacity',
      hint: 'Any amount can be bought, at each link’s unit cost.',
    },
    {
      value: 'local',
      label: 'Link-by-link rule',
      hint: 'Each link alone, in any amount, from an equal share of each target.',
    },
  ];
</script>

<PanelSection title="Size by">
  <Select
    label="Method"
    layout="hidden"
    value={method}
    choices={methods}
    help={methods.find(({ value }) => value === method)?.hint}
    onchange={(chosen) => planner.change({ method: chosen })}
  />
  {#if method === 'utilisation'}
    <QuantityField
      label="Fill up to"
      dimension="percent"
      max={1}
      value={utilisation}
      onchange={(share) => planner.change({ utilisation: share })}
    />
  {/if}
  <Checkbox
    label="Keep what is installed"
    hint="An upgrade: no link shrinks, and only what is added is priced"
    checked={more.upgrade ?? false}
    onchange={(upgrade) => planner.change({ upgrade })}
  />
  {#if searches}
    <QuantityField
      label="Time limit"
      hint="The search then ends with the best design so far"
      dimension="time"
      value={more.timeLimit}
      onchange={(timeLimit) => planner.change({ timeLimit })}
    />
  {/if}
</PanelSection>
