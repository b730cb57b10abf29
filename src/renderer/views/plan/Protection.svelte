<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { protectionInWords, suggestionTable } from '../../../analyses/sizing/protection';
  import { countOf, formatCount } from '../../../present/format';
  import { cellText } from '../../../present/table';
  import type { SuggestedLink } from '../../../solver/sizing/design';
  import type { Exposure } from '../../../solver/sizing/protection';
  import { withSuggestedLinks } from '../../../solver/sizing/suggested-links';
  import type { ScenarioDocument } from '../../state/document.svelte';
  import { offerUndo } from '../../state/undo-offer';
  import Button from '../../ui/Button.svelte';
  import Card from '../../ui/Card.svelte';

  /** Where no capacity helps: the sites that one failure cuts off, and the links that would protect them. */
  const { doc, exposure, stale }: { doc: ScenarioDocument; exposure: Exposure; stale: boolean } = $props();
  const { rows, columns } = $derived(suggestionTable(doc.content, exposure));
  const textOf = (id: string, link: SuggestedLink): string =>
    cellText(
      columns.find((column) => column.id === id)!,
      link,
    );

  function add(links: readonly SuggestedLink[]): void {
    const added = countOf(links.length, 'link');
    doc.edit(`add ${added}`, withSuggestedLinks(doc.content, links));
    offerUndo(`Added ${added} with no capacity yet, for the plan to size and price.`);
  }
</script>

{#if exposure.protection}
  <Card title="Sites that need a second link">
    {#snippet tools()}
      {#if rows.length > 1}<Button
          label="Add all {rows.length}"
          icon={Plus}
          disabled={stale}
          onclick={() => add(rows)}
        />{/if}
    {/snippet}
    <p>{protectionInWords(doc.content, exposure)}</p>
    <ul>
      {#each rows as link, index (index)}
        {@const name = textOf('between', link)}
        <li>
          <button
            aria-label="Add {name}"
            title="Protects {textOf('protects', link)}"
            disabled={stale}
            onclick={() => add([link])}
          >
            <Plus size={13} />{name}
            {#if link.lengthKm !== null}<span class="faint small">{formatCount(link.lengthKm)} km</span>{/if}
          </button>
        </li>
      {/each}
    </ul>
  </Card>
{/if}

<style>
  ul {
    display: flex;
    flex-wrap: wrap;
    gap: 6px;
    max-height: 132px;
    padding: 0;
    overflow-y: auto;
    list-style: none;
  }
  li button {
    display: flex;
    align-items: center;
    gap: 5px;
    height: 26px;
    padding: 0 10px 0 var(--space-2);
    border: 1px dashed var(--line-strong);
    border-radius: 13px;
  }
  li button:hover:enabled {
    border-color: var(--accent);
    background: var(--accent-wash);
  }
</style>
