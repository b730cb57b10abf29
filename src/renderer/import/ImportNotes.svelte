<script lang="ts">
  import type { ImportOutline } from '../../api/files';
  import { countOf } from '../../present/format';
  import Callout from '../ui/Callout.svelte';
  import { withoutFlags, type ImportForm } from './import-form.svelte';
  import ImportWarnings from './ImportWarnings.svelte';

  const { form, outline }: { form: ImportForm; outline: ImportOutline } = $props();
  const { warnings, unmatched } = $derived(outline);
  const notes = $derived(outline.notes.filter((note) => !warnings.some(({ text }) => text === note)));
</script>

{#if unmatched.length > 0}
  <Callout mood="warning" title="No node matches {countOf(unmatched.length, 'name')}, whose demands are left out">
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls from the keyboard) -->
    <p class="names" tabindex="0">{unmatched.join(', ')}</p>
  </Callout>
{/if}
{#if notes.length + warnings.length > 0}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls from the keyboard) -->
  <section class="stack" aria-label="Notes" tabindex="0">
    {#if warnings.length > 0}<ImportWarnings {form} {warnings} />{/if}
    <h3>How it was read <span class="faint">· {countOf(notes.length, 'note')}</span></h3>
    <ul class="faint">
      {#each notes as note, index (index)}<li>{withoutFlags(note)}</li>{/each}
    </ul>
  </section>
{/if}

<style>
  .names {
    max-height: 3em;
    overflow-y: auto;
  }
  section {
    flex: none;
    gap: var(--space-1);
    max-height: 40%;
    overflow-y: auto;
  }
  h3 span {
    font-weight: 400;
  }
  ul {
    padding-left: var(--space-4);
  }
</style>
