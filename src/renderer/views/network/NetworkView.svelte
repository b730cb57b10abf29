<script lang="ts">
  import { utilisationOverlay } from '../../../shared/map/load-overlays';
  import { demandTable } from '../../../shared/network/tables';
  import NetworkMap from '../../map/NetworkMap.svelte';
  import type { ScenarioDocument } from '../../state/document.svelte';
  import DataTable from '../../table/DataTable.svelte';
  import Dock from '../../ui/Dock.svelte';

  const { doc }: { doc: ScenarioDocument } = $props();
  const { result } = $derived(doc.job('analyze'));
  let height = $state(240);
</script>

<NetworkMap scenario={doc.content} overlay={result ? utilisationOverlay(result.links) : undefined} />
<Dock label="Tables" bind:height>
  {#if result}<DataTable label="Demands" {...demandTable(result)} />{/if}
</Dock>
