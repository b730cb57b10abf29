<script lang="ts">
  import type { TableChoice, TableFindings } from '../../api/files';
  import { columnRoles, tableKinds, type ColumnRole, type TableKind } from '../../model/fields/roles';
  import Select from '../ui/Select.svelte';

  interface Props {
    table: TableFindings;
    fileName: string;
    choice: TableChoice;
    onchange: (choice: TableChoice) => void;
  }

  const { table, fileName, choice, onchange }: Props = $props();
  const title = $derived([fileName, table.title].filter(Boolean).join(', '));
  const kinds = Object.entries(tableKinds).map(([value, { label }]) => ({ value: value as TableKind, label }));
  const { roles } = $derived(tableKinds[choice.kind]);
  const meanings = $derived([
    { value: undefined, label: 'Not used' },
    ...roles.map((value) => ({ value, label: columnRoles[value] })),
  ]);
  const roleOf = (column: number): ColumnRole | undefined => roles.find((role) => choice.columns[role] === column);

  function setKind(kind: TableKind): void {
    const amount = choice.columns.capacity ?? choice.columns.rate;
    const known = { ...choice.columns, capacity: amount, rate: amount };
    const kept = tableKinds[kind].roles.flatMap((role) => (known[role] === undefined ? [] : [[role, known[role]]]));
    onchange({ kind, columns: tableKinds[kind].roles.length > 0 ? Object.fromEntries(kept) : choice.columns });
  }

  function setRole(column: number, role: ColumnRole | undefined): void {
    const others = Object.entries(choice.columns).filter(([, at]) => at !== column);
    onchange({ kind: choice.kind, columns: Object.fromEntries(role ? [...others, [role, column]] : others) });
  }
</script>

<section class="stack" aria-label={title}>
  <div class="row">
    <h3 class="grow clip">{title}</h3>
    <Select label="Holds" layout="inline" value={choice.kind} choices={kinds} onchange={setKind} />
  </div>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls from the keyboard) -->
  <div class="cells" tabindex={roles.length > 0 ? undefined : 0}>
    <table class={{ faint: choice.kind === 'ignored' }}>
      <thead>
        {#if roles.length > 0}
          <tr>
            {#each table.headers as header, column (column)}
              <td class="meaning">
                <Select
                  label="Meaning of {header || `column ${column + 1}`}"
                  layout="hidden"
                  value={roleOf(column)}
                  choices={meanings}
                  onchange={(role) => setRole(column, role)}
                />
              </td>
            {/each}
          </tr>
        {/if}
        {#if table.headers.some(Boolean)}
          <tr>
            {#each table.headers as header, column (column)}
              <svelte:element this={header ? 'th' : 'td'} class="clip">{header}</svelte:element>
            {/each}
          </tr>
        {/if}
      </thead>
      <tbody>
        {#each table.sample as cells, row (row)}
          <tr>
            {#each cells as cell, column (column)}
              <td class={['clip', { faint: roles.length > 0 && !roleOf(column) }]}>{cell}</td>
            {/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
</section>

<style>
  section {
    --field-width: 130px;
  }
  .cells {
    position: relative;
    overflow-x: auto;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
  table {
    width: 100%;
    border-collapse: collapse;
  }
  th,
  td {
    max-width: 180px;
    padding: var(--space-1) var(--space-3);
    text-align: left;
  }
  thead {
    background: var(--surface-sunken);
  }
  th {
    font-weight: 600;
  }
  tbody tr {
    border-top: 1px solid var(--line);
  }
  .meaning {
    min-width: 118px;
    padding: var(--space-1);
  }
</style>
