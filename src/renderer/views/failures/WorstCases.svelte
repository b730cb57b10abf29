<script lang="ts">
  import { leftOutText, outageTable, outageTitle } from '../../../analyses/failures/outage-words';
  import type { FailureOutage } from '../../../analyses/failures/outages';
  import { worstDemandTable, worstLinkTable } from '../../../analyses/failures/tables';
  import type { FailuresResult } from '../../../analyses/failures/task';
  import { failureOfCase } from '../../../analyses/failures/words';
  import { demandTable } from '../../../analyses/network/tables';
  import { directionKey } from '../../../present/map/overlay';
  import type { WorstCase } from '../../../solver/failures/result';
  import { withStatusBy } from '../../../solver/network/standing';
  import type { ScenarioDocument } from '../../state/document.svelte';
  import { attempt } from '../../state/notices.svelte';
  import DataTable from '../../table/DataTable.svelte';
  import Card from '../../ui/Card.svelte';
  import Tabs from '../../ui/Tabs.svelte';
  import { studyOutage } from './study-outage';
  import { failureKey, type Trial } from './trial.svelte';

  const { doc, result, trial }: { doc: ScenarioDocument; result: FailuresResult; trial: Trial } = $props();
  let chosen = $state<'outages' | 'links' | 'demands' | 'state'>('outages');
  const list = $derived.by(() => {
    if (chosen === 'outages' && result.outages.length === 0) return 'links';
    return chosen === 'state' && !trial.analysis ? 'demands' : chosen;
  });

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
      ...(result.outages.length > 0 ? [{ value: 'outages', label: outageTitle(result) } as const] : []),
      { value: 'links', label: 'Links at their worst' },
      { value: 'demands', label: 'Demands at their worst' },
      ...(trial.analysis ? [{ value: 'state', label: 'Demands in this state' } as const] : []),
    ]}
  />
{/snippet}

{#snippet study(outage: FailureOutage)}
  <button
    class="link"
    tabindex="-1"
    title="Opens a study of this link, or of one member of it, from the moment of the repair"
    onclick={() => attempt(() => studyOutage(doc, outage, result.outage))}
  >
    Study
  </button>
{/snippet}

<Card height={340} flush>
  {#if list === 'outages'}
    {@const { rows, columns } = outageTable(doc.content, result)}
    <DataTable
      label="Outages"
      {heading}
      {rows}
      columns={[...columns, { id: 'study', header: 'Study', value: () => null, cell: study, width: 56 }]}
      key={failureKey}
      selected={trial.failed.map(failureKey)}
      onselect={(failures) => trial.show(failures)}
    />
  {:else if list === 'links'}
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
    <DataTable label="Demands in this state" {heading} {...demandTable(withStatusBy(trial.analysis, result.basis))} />
  {/if}
</Card>
{#if list === 'outages' && result.outagesLeftOut > 0}<p class="faint small">{leftOutText(result)}</p>{/if}
