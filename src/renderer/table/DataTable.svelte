<script lang="ts" generics="Row">
  import Copy from '@lucide/svelte/icons/copy';
  import Download from '@lucide/svelte/icons/download';
  import Search from '@lucide/svelte/icons/search';
  import { tick, type Snippet } from 'svelte';
  import { countOf, formatCount } from '../../present/format';
  import { sheetOf } from '../../present/table';
  import MenuButton from '../actions/MenuButton.svelte';
  import type { Action } from '../actions/registry';
  import { notices } from '../state/notices.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import { copiedText } from './clipboard';
  import { exportTable } from './export-table';
  import { GridModel, type GridProps } from './grid-model.svelte';
  import Grid from './Grid.svelte';

  interface Props extends GridProps<Row> {
    /** Goes at the left of the toolbar: tabs, say. By default, the label. */
    heading?: Snippet;
    /** Buttons, before the filter. */
    tools?: Snippet;
    /** What to show when there are no rows. */
    empty?: Snippet | string;
    /** Leaves out the toolbar. */
    bare?: boolean;
    /** Is as tall as its rows, up to this many. Without it, the table fills its parent. */
    fitRows?: number;
  }

  const props: Props = $props();
  const model = new GridModel<Row>(() => props);
  let grid: Grid<Row>;

  /** Puts the cursor in a row's cell, and starts editing it. */
  export async function editCell(key: string, column: number): Promise<void> {
    model.query = '';
    await tick();
    model.range.moveTo(
      model.rows.findIndex((row) => props.key?.(row) === key),
      column,
    );
    grid.focus();
    model.beginEdit();
  }

  async function copyAll(): Promise<void> {
    await navigator.clipboard.writeText(copiedText(props.columns, model.rows, true));
    notices.say(`Copied ${countOf(model.rows.length, 'row')}.`);
  }

  const save = (format: 'csv' | 'xlsx') => (): unknown =>
    exportTable(props.label, sheetOf({ columns: props.columns, rows: model.rows }), format);
  const exports: Action[] = [
    { id: 'copy', label: 'Copy for a spreadsheet', icon: Copy, perform: copyAll },
    { id: 'csv', label: 'Save as CSV…', perform: save('csv') },
    { id: 'xlsx', label: 'Save as xlsx…', perform: save('xlsx') },
  ];
</script>

<div class="table" style:flex={props.fitRows ? 'none' : '1'}>
  {#if !props.bare}
    <div class="toolbar row">
      {#if props.heading}{@render props.heading()}{:else}<h3 class="clip">{props.label}</h3>{/if}
      <span class="grow"></span>
      {@render props.tools?.()}
      {#if props.rows.length > 8 || model.query}
        <label class="filter row">
          <Search size={13} class="faint" />
          <input
            type="text"
            placeholder="Filter"
            aria-label="Filter {props.label}"
            spellcheck="false"
            bind:value={model.query}
          />
          {#if model.query}<span class="faint small">{formatCount(model.rows.length)}</span>{/if}
        </label>
      {/if}
      <MenuButton
        label="Export {props.label}"
        icon={Download}
        iconOnly
        groups={[exports]}
        disabled={model.rows.length === 0}
      />
    </div>
  {/if}
  <div class="body" style:max-height={props.fitRows && `${(props.fitRows + 1) * 28 + 12}px`}>
    <Grid bind:this={grid} {model}>
      {#snippet empty()}
        {#if model.query}<EmptyState title="No row matches “{model.query}”" />
        {:else if typeof props.empty === 'function'}{@render props.empty()}
        {:else}<EmptyState title={props.empty ?? 'Nothing to list'} />{/if}
      {/snippet}
    </Grid>
  </div>
</div>

<style>
  .table,
  .body {
    display: flex;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
  }
  .body {
    flex: auto;
    overflow: hidden;
  }
  .body > :global(.grid:not(.bare)) {
    flex: auto;
  }
  .toolbar {
    flex: none;
    gap: var(--space-1);
    height: 42px;
    padding: 0 var(--space-2);
  }
  h3 {
    padding-left: var(--space-1);
  }
  .filter {
    flex: 0 1 150px;
    gap: 6px;
    min-width: 84px;
    height: var(--control);
    padding: 0 var(--space-2);
    border-radius: var(--radius);
    background: var(--hover);
  }
  .filter:focus-within {
    outline: 2px solid var(--accent);
    outline-offset: -1px;
  }
  input {
    width: 100%;
    min-width: 0;
    padding: 0;
    border: 0;
    outline: none;
    background: none;
  }
</style>
