<script lang="ts">
  import { statusCounts, statusWords, TCP_CAVEAT } from '../../../../analyses/network/words';
  import { hasLoads } from '../../../../model/measured';
  import { directionName, nodeNamer } from '../../../../model/node-names';
  import { countOf, formatCount, formatPort, formatRate } from '../../../../present/format';
  import { statuses, type Status } from '../../../../solver/network/analyze';
  import ActionButton from '../../../actions/ActionButton.svelte';
  import type { Editor } from '../../../editor/editor.svelte';
  import LoadsSummary from '../../../loads/LoadsSummary.svelte';
  import { workspace } from '../../../state/workspace.svelte';
  import Button from '../../../ui/Button.svelte';
  import Callout from '../../../ui/Callout.svelte';
  import PanelSection from '../../../ui/PanelSection.svelte';
  import type { Figures } from '../figures.svelte';
  import ItemList from './ItemList.svelte';

  const { editor, figures }: { editor: Editor; figures: Figures } = $props();
  const { nodes, links, demands } = $derived(editor.scenario);
  const { analysis, stale } = $derived(figures);
  const counts = $derived(statusCounts(analysis?.demands ?? []));
  const unsized = $derived(links.filter(({ capacity }) => capacity === 0));
  const waitsForSizing = $derived(
    unsized.length > 0 && analysis?.links.some(({ capacity, load }) => capacity === 0 && load > 0),
  );
  const tightest = $derived(
    analysis?.links
      .filter(({ load }) => load > 0)
      .sort((a, b) => a.headroom - b.headroom)
      .slice(0, 6) ?? [],
  );

  function chooseStatus(wanted: Status): void {
    editor.table = 'demands';
    editor.selection = { demands: analysis!.demands.filter(({ status }) => status === wanted).map(({ id }) => id) };
  }
</script>

<PanelSection>
  <p class="faint">
    {countOf(nodes.length, 'node')} · {countOf(links.length, 'link')} · {formatRate(
      demands.reduce((sum, { rate }) => sum + rate, 0),
    )}
  </p>
  {#each analysis?.warnings ?? [] as warning (warning)}<Callout mood="warning">{warning}</Callout>{/each}
</PanelSection>
{#if demands.length === 0}
  {#if hasLoads(editor.scenario)}<LoadsSummary {editor} />{/if}
  <PanelSection title={links.length === 0 ? 'First, the network' : 'No demands yet'}>
    {#if links.length === 0}
      <p class="faint">Draw the sites and the links between them. Select a link to give it a capacity.</p>
    {:else}
      <p class="faint">Say who sends how much to whom, and the throughput of each transfer appears at once.</p>
      <ActionButton id="bulk-demands" />
      <ActionButton id="tool-demand" aria-pressed={undefined} />
    {/if}
  </PanelSection>
{:else if waitsForSizing}
  <PanelSection title="Not sized yet">
    <p class="faint">
      {countOf(unsized.length, 'link has', 'links have')} no capacity. Type one in, or let the plan choose.
    </p>
    <Button label="Open the plan" variant="primary" onclick={() => workspace.show(editor.doc, 'plan')} />
    <Button label="Select the links" onclick={() => editor.reveal({ links: unsized.map(({ id }) => id) })} />
  </PanelSection>
  {#if hasLoads(editor.scenario)}<LoadsSummary {editor} />{/if}
{:else if analysis}
  <PanelSection title="Demands">
    <ItemList
      label="Demands by status"
      {stale}
      items={statuses
        .filter((status) => counts[status] > 0)
        .map((status) => ({
          ...statusWords[status],
          hint: statusWords[status].meaning,
          figure: formatCount(counts[status]),
          choose: () => chooseStatus(status),
        }))}
    />
  </PanelSection>
  {#if hasLoads(editor.scenario)}<LoadsSummary {editor} />{/if}
  {#if tightest.length > 0}
    <PanelSection title="Least headroom">
      <ItemList
        label="Links with the least headroom"
        {stale}
        items={tightest.map((link) => ({
          label: directionName(nodeNamer(nodes), link),
          figure: link.overloaded ? 'overloaded' : formatPort(link.headroom),
          mood: link.overloaded ? 'bad' : undefined,
          choose: () => editor.reveal({ links: [link.id] }),
        }))}
      />
    </PanelSection>
  {/if}
  <PanelSection title="How far to trust the figures" folded><p class="faint small">{TCP_CAVEAT}</p></PanelSection>
{/if}
