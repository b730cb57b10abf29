<script lang="ts">
  import { nodeNamer } from '../../../../model/node-names';
  import { formatPort, formatRate } from '../../../../present/format';
  import ActionButton from '../../../actions/ActionButton.svelte';
  import type { Editor } from '../../../editor/editor.svelte';
  import PanelSection from '../../../ui/PanelSection.svelte';
  import FieldList from './FieldList.svelte';
  import ItemList from './ItemList.svelte';

  const { editor }: { editor: Editor } = $props();
  const { scenario, chosen } = $derived(editor);
  const id = $derived(chosen.nodes[0]?.id);
  const links = $derived(scenario.links.filter(({ from, to }) => from === id || to === id));
  const trafficAt = (end: 'from' | 'to'): string =>
    formatRate(scenario.demands.reduce((sum, demand) => sum + (demand[end] === id ? demand.rate : 0), 0));
</script>

{#if chosen.nodes.length > 1}
  <PanelSection>
    <div class="row">
      {#each ['align-row', 'align-column', 'distribute', 'duplicate'] as action (action)}<ActionButton
          id={action}
          iconOnly
          variant="plain"
        />{/each}
    </div>
    {#if chosen.nodes.length === 2}<div class="row">
        <ActionButton id="add-link" label="Link" /><ActionButton id="add-demand" label="Demand" />
      </div>{/if}
  </PanelSection>
  <PanelSection title="Nodes" folded><FieldList {editor} list="nodes" /></PanelSection>
{:else}
  <PanelSection>
    <p class="faint">Sends {trafficAt('from')}, and receives {trafficAt('to')}.</p>
    <FieldList {editor} list="nodes" only={['id', 'name']} />
  </PanelSection>
  {#if links.length > 0}
    <PanelSection title="Links">
      <ItemList
        label="Its links"
        total={links.length}
        items={links.slice(0, 12).map((link) => ({
          label: nodeNamer(scenario.nodes)(link.from === id ? link.to : link.from),
          figure: formatPort(link.capacity, link.members),
          choose: () => editor.reveal({ links: [link.id] }),
        }))}
      />
    </PanelSection>
  {/if}
  <PanelSection title="Position" folded><FieldList {editor} list="nodes" except={['id', 'name']} /></PanelSection>
{/if}
