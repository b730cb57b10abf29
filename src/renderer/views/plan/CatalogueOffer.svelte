<script lang="ts">
  import { assumedPorts } from '../../../model/assumed-ports';
  import { presetCatalogues } from '../../../model/edits/presets';
  import type { Port } from '../../../model/scenario';
  import type { ScenarioDocument } from '../../state/document.svelte';
  import { notices } from '../../state/notices.svelte';
  import Button from '../../ui/Button.svelte';
  import { showPorts } from './questions.svelte';

  /** With `brief`, only the way to the user's own prices. */
  const { doc, brief = false }: { doc: ScenarioDocument; brief?: boolean } = $props();

  function adopt(ports: Port[]): void {
    doc.edit('add a port catalogue', { ...doc.content, ports });
    notices.say('The catalogue’s prices are only an illustration. Put in your own under Ports.');
  }

  function enterPrices(): void {
    if (doc.content.ports.length === 0) adopt(assumedPorts(doc.content));
    showPorts(doc);
  }
</script>

<Button label="Enter my prices" variant={brief ? 'plain' : 'primary'} onclick={enterPrices} />
{#each brief ? [] : presetCatalogues as { name, ports } (name)}
  <Button label={name} onclick={() => adopt(ports)} />
{/each}
