<script lang="ts">
  import type { Snippet } from 'svelte';
  import { pairTotals, readMatrixCell, setPairRates } from '../../../../model/edits/matrix';
  import { pairKey } from '../../../../model/edits/new-items';
  import { amountText } from '../../../../model/fields/field';
  import { nodeNamer } from '../../../../model/node-names';
  import { formatPort } from '../../../../present/format';
  import type { Editor } from '../../../editor/editor.svelte';
  import { pasteCells } from '../../../editor/paste-cells';
  import type { GridColumn, RowEdit } from '../../../table/columns';
  import DataTable from '../../../table/DataTable.svelte';
  import EmptyState from '../../../ui/EmptyState.svelte';

  const { editor, heading }: { editor: Editor; heading: Snippet } = $props();
  /** Every column is in the page, so a wider matrix would make scrolling slow. */
  const MOST_SITES = 200;
  const { nodes, demands } = $derived(editor.scenario);
  const nameOf = $derived(nodeNamer(nodes));
  const totals = $derived(pairTotals(demands));
  const sites = $derived(nodes.length <= MOST_SITES ? nodes.map(({ id }) => id) : []);

  const columns: GridColumn<string>[] = $derived([
    { id: 'fromToBitS', header: 'From ↓ to → (bit/s)', value: nameOf, pinned: true },
    ...sites.map((to): GridColumn<string> => {
      const value = (from: string): number | undefined => totals.get(pairKey({ from, to }));
      return {
        id: `to.${to}`,
        header: nameOf(to),
        kind: 'number',
        measures: 'rate',
        value,
        text: (from) => (from === to ? '' : formatPort(value(from))),
        isFaint: (from) => !value(from),
        editText: (from) => amountText(value(from), 'rate'),
      };
    }),
  ]);

  function edit(edits: RowEdit<string>[]): void {
    const pairs = edits.flatMap(({ row: from, cells }) =>
      from === null
        ? []
        : cells.map(([column, text]) => ({ from, to: sites[columns.indexOf(column) - 1], rate: readMatrixCell(text) })),
    );
    editor.edit('edit the matrix', setPairRates(editor.scenario, pairs));
  }
</script>

<DataTable
  label="Traffic matrix"
  {columns}
  rows={sites}
  key={(id) => id}
  {heading}
  onedit={edit}
  onpaste={(cells) => pasteCells(editor, 'demands', cells)}
>
  {#snippet empty()}
    {#if nodes.length === 0}<EmptyState title="No nodes yet" text="The matrix has a row and a column for each node." />
    {:else}<EmptyState
        title="Too many nodes for a matrix"
        text="It shows up to {MOST_SITES}. The Demands table lists any number, and takes a pasted matrix too."
      />{/if}
  {/snippet}
</DataTable>
