<script lang="ts">
  import { untrack } from 'svelte';
  import { editorOf } from '../../editor/editor.svelte';
  import type { ScenarioDocument } from '../../state/document.svelte';
  import Dock from '../../ui/Dock.svelte';
  import EditorMap from './EditorMap.svelte';
  import { Figures } from './figures.svelte';
  import Inspector from './inspector/Inspector.svelte';
  import Tables from './tables/Tables.svelte';

  const { doc }: { doc: ScenarioDocument } = $props();
  const editor = untrack(() => editorOf(doc));
  const figures = new Figures(untrack(() => doc));
</script>

<div class="view">
  <div class="middle">
    <EditorMap {editor} {figures} />
    <Dock label="Tables" bind:height={editor.tableHeight}><Tables {editor} {figures} /></Dock>
  </div>
  <Inspector {editor} {figures} />
</div>

<style>
  .view {
    display: flex;
    flex: 1;
    min-height: 0;
  }
  .middle {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }
</style>
