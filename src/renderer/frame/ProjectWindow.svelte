<script lang="ts">
  import Waypoints from '@lucide/svelte/icons/waypoints';
  import ActionButton from '../actions/ActionButton.svelte';
  import { workspace } from '../state/workspace.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import DocumentPane from './DocumentPane.svelte';
  import Sidebar from './Sidebar.svelte';
  import TopBar from './TopBar.svelte';
</script>

<div class="window">
  <TopBar />
  <div class="panes">
    <Sidebar />
    <main>
      <!-- Keyed by the document, so that a view keeps its own document to the end of its life. -->
      {#each workspace.active ? [workspace.active] : [] as doc (doc)}
        <DocumentPane {doc} />
      {:else}
        <EmptyState
          icon={Waypoints}
          title="This project is empty"
          text="Draw a network, import one, or look at a single link."
        >
          <ActionButton id="new-scenario" variant="primary" />
          <ActionButton id="import" />
          <ActionButton id="new-study" />
        </EmptyState>
      {/each}
    </main>
  </div>
</div>

<style>
  .window {
    --sidebar: clamp(176px, 12vw, 232px);
    display: flex;
    flex-direction: column;
    height: 100%;
  }
  .panes {
    display: flex;
    flex: 1;
    min-height: 0;
  }
  main {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }
</style>
