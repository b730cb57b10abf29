<script lang="ts">
  import { changeTable, demandChangeTable, linkChangeTable } from '../../../analyses/compare/tables';
  import { formatCount } from '../../../present/format';
  import type { Comparison } from '../../../solver/compare/compare';
  import type { GridColumn } from '../../table/columns';
  import DataTable from '../../table/DataTable.svelte';
  import Card from '../../ui/Card.svelte';
  import Checkbox from '../../ui/Checkbox.svelte';
  import Tabs from '../../ui/Tabs.svelte';

  const { comparison }: { comparison: Comparison } = $props();
  let shown = $state<'demands' | 'changes' | 'links'>('demands');
  let onlyStatus = $state(false);

  const demands = $derived(demandChangeTable(comparison));
  const demandRows = $derived(onlyStatus ? demands.rows.filter(({ a, b }) => a?.status !== b?.status) : demands.rows);
  const table = $derived(
    {
      demands: () => ({ label: 'Demands, A against B', columns: demands.columns, rows: demandRows }),
      changes: () => ({ label: 'Changes from A to B', ...changeTable(comparison) }),
      links: () => ({ label: 'Links, A against B', ...linkChangeTable(comparison) }),
    }[shown]() as { label: string; columns: GridColumn<unknown>[]; rows: readonly unknown[] },
  );
</script>

<Card flush>
  <div class="tabs row">
    <div class="grow">
      <Tabs
        label="Differences"
        bind:value={shown}
        choices={[
          { value: 'demands', label: 'Demands', count: formatCount(comparison.demands.length) },
          { value: 'changes', label: 'Changes', count: formatCount(comparison.changes.length) },
          { value: 'links', label: 'Links' },
        ]}
      />
    </div>
    {#if shown === 'demands'}<Checkbox label="Only where the status changes" bind:checked={onlyStatus} />{/if}
  </div>
  {#key shown}
    <DataTable
      {...table}
      fitRows={12}
      empty={shown === 'demands' ? 'No demand changes its status.' : 'Nothing differs.'}
    />
  {/key}
</Card>

<style>
  .tabs {
    padding: var(--space-1) var(--space-3) 0 var(--space-1);
  }
</style>
