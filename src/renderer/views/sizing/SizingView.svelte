<script lang="ts">
  import Cable from '@lucide/svelte/icons/cable';
  import ShoppingCart from '@lucide/svelte/icons/shopping-cart';
  import { untrack } from 'svelte';
  import { presetCatalogues } from '../../../model/edits/presets';
  import { linkWithoutPorts } from '../../../solver/sizing/catalogue';
  import type { SizingOptions } from '../../../solver/sizing/design';
  import type { ScenarioDocument } from '../../state/document.svelte';
  import Button from '../../ui/Button.svelte';
  import EmptyState from '../../ui/EmptyState.svelte';
  import JobControl from '../../ui/JobControl.svelte';
  import ViewLayout from '../../ui/ViewLayout.svelte';
  import NoResult from '../planning/NoResult.svelte';
  import { Planner } from '../planning/planner.svelte';
  import DesignResult from './DesignResult.svelte';
  import SizingSettings from './SizingSettings.svelte';

  const { doc }: { doc: ScenarioDocument } = $props();

  const lacksPorts = ({ method = 'least-cost' }: SizingOptions): boolean =>
    (method === 'least-cost' || method === 'utilisation') && linkWithoutPorts(doc.content) !== undefined;
  const planner = new Planner(
    untrack(() => doc),
    'dimension',
    {
      defaults: { method: 'least-cost', basis: 'guaranteed', survive: [], timeLimit: 20, compare: true },
      quickLinks: 120,
      startLabel: 'Size the links',
      adapt: (options) => (lacksPorts(options) ? null : options),
    },
  );
  const { job } = planner;
  const needsCatalogue = $derived(lacksPorts(planner.options));
</script>

<ViewLayout title="What should I buy?" stale={job.stale && !needsCatalogue}>
  {#snippet tools()}
    {#if !needsCatalogue}<JobControl {job} start={planner.start} />{/if}
  {/snippet}
  {#snippet settings()}<SizingSettings scenario={doc.content} {planner} />{/snippet}

  {#if needsCatalogue}
    <EmptyState
      icon={Cable}
      title="Which ports can you buy?"
      text="Sizing chooses from a catalogue of ports and prices. Start from one of these, whose prices are only an illustration, and put in your own under Ports in the Network view."
    >
      {#each presetCatalogues as { name, ports }, index (name)}
        <Button
          label={name}
          variant={index === 0 ? 'primary' : 'plain'}
          onclick={() => doc.edit('add a port catalogue', { ...doc.content, ports })}
        />
      {/each}
      <Button label="Any capacity" onclick={() => planner.change({ method: 'continuous' })} />
    </EmptyState>
  {:else if job.result}
    <DesignResult {doc} {planner} design={job.result} />
  {:else}
    <NoResult
      {planner}
      icon={ShoppingCart}
      title="The cheapest links that meet every target"
      text="The best design so far shows while the search runs, beside what the usual rules of thumb would cost."
    />
  {/if}
</ViewLayout>
