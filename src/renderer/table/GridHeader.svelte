<script lang="ts" generics="Row">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import CertaintyTag from '../ui/CertaintyTag.svelte';
  import type { GridColumn, Sorting } from './columns';

  const {
    columns,
    sorting,
    onsort,
  }: { columns: GridColumn<Row>[]; sorting: Sorting | null; onsort: (column: number) => void } = $props();
</script>

<div role="row" aria-rowindex={1}>
  {#each columns as column, index (index)}
    {@const order = sorting?.column !== index ? undefined : sorting.descending ? 'descending' : 'ascending'}
    <div role="columnheader" aria-sort={order} class={{ pinned: column.pinned }}>
      <button
        type="button"
        tabindex="-1"
        class={{ figure: column.kind && !column.cell }}
        title={column.hint ?? column.header}
        onclick={() => onsort(index)}
      >
        <span class={['clip', { hinted: column.hint }]}>{column.header}</span>
        {#if column.certainty}<CertaintyTag certainty={column.certainty} />{/if}
        {#if order === 'ascending'}<ArrowUp size={12} />{:else if order}<ArrowDown size={12} />{/if}
      </button>
    </div>
  {/each}
</div>

<style>
  [role='row'] {
    position: sticky;
    z-index: 2;
    top: 0;
    display: grid;
    grid-template-columns: var(--grid-columns);
    border-bottom: 1px solid var(--line);
    background: var(--surface);
  }
  button {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    width: 100%;
    height: calc(var(--row-height) - 1px);
    padding: 0 var(--space-2);
    color: var(--ink-faint);
    font-size: var(--text-small);
    font-weight: 500;
  }
  [role='columnheader']:first-child button {
    padding-left: var(--space-3);
  }
  button:hover,
  [aria-sort] button {
    color: var(--ink);
  }
  .figure {
    justify-content: flex-end;
  }
</style>
