<script lang="ts">
  import { worstDemandTable, worstLinkTable } from '../../../analyses/failures/tables';
  import { failureOfCase } from '../../../analyses/failures/words';
  import { demandTable } from '../../../analyses/network/tables';
  import { directionKey } from '../../../present/map/overlay';
  import type { FailureAnalysis, WorstCase } from '../../../solver/failures/analyze-failures';
  import type { ScenarioDocument } from '../../state/document.svelte';
  import DataTable from '../../table/DataTable.svelte';
  import Card from '../../ui/Card.svelte';
  import Tabs from '../../ui/Tabs.svelte';
  import type { Trial } from './trial.svelte';

  const { doc, result, trial }: { doc: ScenarioDocument; result: FailureAnalysis; trial: Trial } = $props();
  let chosen = $state<'links' | 'demands' | 'state'>('links');
  const list = $derived(chosen === 'state' && !trial.analysis ? 'demands' : chosen);

  function showCause([row]: WorstCase[]): void {
    const failure = row && failureOfCase(row);
    trial.show(failure ? [failure] : []);
  }
</script>

{#snippet heading()}
  <Tabs
    label="Worst cases"
    value={list}
    onchange={(value) => (chosen = value)}
    choices={[
      { value: 'links', label: 'Links at their worst' },
      { value: 'demands', label: 'Demands at their worst' },
      ...(trial.analysis ? [{ value: 'state', label: 'Demands in this state' } as const] : []),
    ]}
  />
{/snippet}

<Card height={340} flush>
  {#if list === 'links'}
    {@const { rows, columns } = worstLinkTable(doc.content, result)}
    <DataTable
      label="Links at their worst"
      {heading}
      {rows}
      columns={columns.slice(1)}
      key={({ id, from }) => directionKey(id, from)}
      onselect={showCause}
    />
  {:else if list === 'demands'}
    <DataTable
      label="Demands at their worst"
      {heading}
      {...worstDemandTable(doc.content, result)}
      onselect={showCause}
    />
  {:else if trial.analysis}
    <DataTable label="Demands in this state" {heading} {...demandTable(trial.analysis)} />
  {/if}
</Card>
