<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    /** The control's id. A fault or help text gets the id `${id}-note`. */
    id: string;
    label: string;
    /** A tooltip. */
    hint?: string;
    /** A line beneath the control. */
    help?: string;
    fault?: string;
    /** `side` puts the label at the left, for panels; `inline` is for toolbars. */
    layout?: 'side' | 'above' | 'inline' | 'hidden';
    children: Snippet;
  }

  const { id, label, hint, help, fault, layout = 'side', children }: Props = $props();
</script>

<div class="labelled {layout}">
  <label for={id} title={hint} class={layout === 'hidden' ? 'for-screen-readers' : ['faint', { hinted: hint }]}>
    {label}
  </label>
  {@render children()}
  {#if fault}
    <p id="{id}-note" class={['fault small', { floating: layout === 'inline' || layout === 'hidden' }]} role="alert">
      {fault}
    </p>
  {:else if help}
    <p id="{id}-note" class="faint small">{help}</p>
  {/if}
</div>

<style>
  .labelled {
    position: relative;
    display: grid;
    align-items: center;
    gap: 3px var(--space-2);
    min-width: 0;
  }
  .side {
    grid-template-columns: minmax(0, 5fr) minmax(0, 6fr);
  }
  .inline {
    flex: none;
    grid-template-columns: auto var(--field-width, 110px);
  }
  label {
    line-height: 1.2;
  }
  p {
    grid-column: 1 / -1;
    overflow-wrap: anywhere;
  }
  .fault {
    color: var(--bad);
  }
  .floating {
    position: absolute;
    z-index: 10;
    top: calc(100% + 4px);
    width: 260px;
    padding: var(--space-2);
  }
</style>
