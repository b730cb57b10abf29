<script lang="ts">
  import { untrack } from 'svelte';
  import { statusWords } from '../../../../analyses/network/words';
  import { hasLoads } from '../../../../model/measured';
  import { directionName, nodeNamer } from '../../../../model/node-names';
  import { countOf, formatPercent, formatPort, formatRate } from '../../../../present/format';
  import { utilisationStyle } from '../../../../present/map/load-overlays';
  import ActionButton from '../../../actions/ActionButton.svelte';
  import type { Editor } from '../../../editor/editor.svelte';
  import LinkHistory from '../../../loads/LinkHistory.svelte';
  import PanelSection from '../../../ui/PanelSection.svelte';
  import Status from '../../../ui/Status.svelte';
  import type { Figures } from '../figures.svelte';
  import FieldList from './FieldList.svelte';
  import ItemList from './ItemList.svelte';

  const { editor, figures }: { editor: Editor; figures: Figures } = $props();
  const MOST_LISTED = 50;
  const loadFields = $derived(hasLoads(editor.scenario) ? ['measured', 'reverseMeasured'] : []);
  const mainFields = $derived(['capacity', 'members', 'metric', 'delay', ...loadFields]);
  const link = $derived(editor.chosen.links.length === 1 ? editor.chosen.links[0] : undefined);
  const nameOf = $derived(nodeNamer(editor.scenario.nodes));
  const directions = $derived(link ? figures.directions(link) : []);

  const traffic = untrack(() => editor.doc.job('linkTraffic', null));
  // It waits for the figures, and then finds the routes in their worker.
  traffic.follow(() => (link && !figures.stale ? { link: link.id } : null));
  const carried = $derived(
    (traffic.options?.link === link?.id ? (traffic.result ?? []) : [])
      .flatMap(({ demands }) => demands)
      .sort((a, b) => b.load - a.load)
      .flatMap(({ id, load }) => (figures.demand(id) ? [{ load, demand: figures.demand(id)! }] : [])),
  );
</script>

{#if link}
  <PanelSection>
    {#each directions as direction (direction.from)}
      {@const { utilisation, overloaded, headroom, load, measured, members } = direction}
      <div
        class={['direction', { outdated: figures.stale }]}
        role="group"
        aria-label={directionName(nameOf, direction)}
        aria-busy={figures.stale}
      >
        <div class="row">
          <span class="grow clip">{directionName(nameOf, direction)}</span><strong class="figure">
            {formatPercent(utilisation)}
          </strong>
        </div>
        <div class="meter">
          <span
            style:width="{Math.min(100, 100 * (utilisation ?? 0))}%"
            style:background="var(--tone-{utilisationStyle(utilisation, overloaded).tone})"
          ></span>
        </div>
        {#if direction.capacity === 0}
          <Status mood="neutral" label="Not sized yet: {formatRate(load)} is offered" />
        {:else if overloaded}
          <Status mood="bad" label="Overloaded: {formatRate(load)} is offered" />
        {:else}
          <p class="faint small">
            {formatRate(load)} of load · {formatRate(headroom)} of headroom{members > 1 ? ' on each member' : ''}
          </p>
        {/if}
        {#if measured !== null}<p class="faint small">{formatRate(measured)} measured</p>{/if}
      </div>
    {/each}
    <ActionButton
      id="study-link"
      variant={directions.some(({ overloaded, capacity }) => overloaded && capacity > 0) ? 'primary' : 'plain'}
    />
  </PanelSection>
  <LinkHistory {link} {nameOf} />
{/if}
<PanelSection title={editor.chosen.nodes.length > 0 ? 'Links' : undefined}>
  <FieldList {editor} list="links" only={mainFields} />
</PanelSection>
<PanelSection title="More settings" folded><FieldList {editor} list="links" except={mainFields} /></PanelSection>
{#if carried.length > 0}
  <PanelSection title="Carries {countOf(carried.length, 'demand')}">
    <ItemList
      label="Demands on this link"
      total={carried.length}
      stale={traffic.stale}
      items={carried.slice(0, MOST_LISTED).map(({ demand, load }) => ({
        label: directionName(nameOf, demand),
        hint: `${demand.id}: ${statusWords[demand.status].label}`,
        figure: formatPort(load),
        mood: statusWords[demand.status].mood,
        choose: () => editor.reveal({ demands: [demand.id] }),
      }))}
    />
  </PanelSection>
{/if}

<style>
  .direction {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 3px;
  }
  .meter {
    display: flex;
    height: 5px;
    overflow: hidden;
    border-radius: 3px;
    background: var(--line);
  }
</style>
