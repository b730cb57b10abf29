<script lang="ts">
  import { fullBarCost } from '../../../analyses/sizing/charts';
  import { orderedAlternatives } from '../../../analyses/sizing/tables';
  import { alternativeName } from '../../../analyses/sizing/words';
  import { costWriter, countsCapacity } from '../../../analyses/sizing/prices';
  import type { Scenario } from '../../../model/scenario';
  import { formatCount } from '../../../present/format';
  import type { Mood } from '../../../present/verdict';
  import type { Alternative, Design, SizingOptions } from '../../../solver/sizing/design';
  import Card from '../../ui/Card.svelte';
  import EmptyState from '../../ui/EmptyState.svelte';
  import Status from '../../ui/Status.svelte';

  interface Props {
    scenario: Scenario;
    design: Design;
    running: boolean;
    /** Makes another method the design. */
    onchoose: (changes: SizingOptions) => void;
  }
  const { scenario, design, running, onchoose }: Props = $props();
  const groups = $derived([...Map.groupBy(orderedAlternatives(design), ({ pricing }) => pricing)]);
  const captions = { ports: 'Ports from the catalogue', capacity: 'Any capacity, with no ports' };

  function outcomeOf({ missed, stable }: Alternative): { mood: Mood; label: string; hint?: string } {
    const hint = `${formatCount(missed.guaranteed)} not guaranteed (bound), ${formatCount(missed.expected)} expected to miss (estimate)`;
    if (missed.expected > 0)
      return {
        mood: 'bad',
        label: `${formatCount(missed.expected)} ${stable ? 'expected to miss' : 'miss; overloaded'}`,
        hint,
      };
    if (missed.guaranteed > 0)
      return { mood: 'warning', label: `Expected met, ${formatCount(missed.guaranteed)} unproved`, hint };
    return { mood: 'good', label: design.targets > 0 ? 'All guaranteed' : 'All carried' };
  }

  function differenceOf({ cost }: Alternative): string {
    if (design.cost === 0 || cost === design.cost) return '';
    const percent = 100 * Math.abs(cost / design.cost - 1);
    return percent < 1 ? 'about the same' : `${cost > design.cost ? '+' : '−'}${formatCount(percent)} %`;
  }

  /** Another basis is a matter of the policy, and the link-by-link rule in ports is no method of its own. */
  const canChoose = ({ chosen, method, basis, pricing }: Alternative): boolean =>
    !chosen && (basis ?? design.basis) === design.basis && !(method === 'local' && pricing === 'ports');

  const choose = ({ method, utilisation }: Alternative): void =>
    onchoose({ method, ...(utilisation && { utilisation }) });
</script>

<Card title="Against other ways to size it">
  {#if groups.length === 0}
    <EmptyState
      title="Not compared yet"
      text={running ? 'The comparison follows the search.' : 'The search was stopped before the comparison.'}
    />
  {:else}
    <table aria-label="Cost and missed targets of each way to size the network">
      {#each groups as [pricing, rows], group (pricing)}
        {@const fullBar = fullBarCost(rows.map(({ cost }) => cost))}
        <tbody>
          <tr class="faint small">
            <th scope="col" colspan="2">{captions[pricing]}</th>
            <th scope="col" class="figure">{countsCapacity(scenario, pricing === 'ports') ? 'Capacity' : 'Cost'}</th>
            <td></td>
            <th scope="col" class="outcome">Demands</th>
          </tr>
          {#each rows as row, index (index)}
            {@const name = alternativeName(row).replace(', any capacity', '')}
            {@const outcome = outcomeOf(row)}
            <tr aria-current={row.chosen}>
              <th scope="row">
                {#if !canChoose(row)}{name}
                {:else}<button class="link" title="Size by this" onclick={() => choose(row)}>{name}</button>{/if}
              </th>
              <td class="track">
                <div
                  class={['bar', { short: outcome.mood === 'bad', cut: row.cost > fullBar }]}
                  style:width="{100 * Math.min(1, row.cost / fullBar)}%"
                ></div>
              </td>
              <td class="figure">{costWriter(scenario, pricing === 'ports')(row.cost)}</td>
              <td class="figure faint small">{row.chosen ? 'this one' : group === 0 ? differenceOf(row) : ''}</td>
              <td class="outcome"><Status {...outcome} /></td>
            </tr>
          {/each}
        </tbody>
      {/each}
    </table>
  {/if}
</Card>

<style>
  table {
    width: 100%;
    border-collapse: collapse;
    white-space: nowrap;
  }
  th,
  td {
    height: 26px;
    padding: 0 var(--space-2);
    font-weight: inherit;
    text-align: left;
  }
  tbody + tbody tr:first-child > * {
    padding-top: var(--space-2);
  }
  tr {
    --bar: color-mix(in srgb, var(--ink-faint) 55%, var(--surface));
  }
  tr[aria-current='true'] {
    --bar: var(--accent);
    background: var(--accent-wash);
    font-weight: 600;
  }
  .track {
    width: 100%;
  }
  .bar {
    min-width: 2px;
    height: 12px;
    border-radius: 3px;
    background: var(--bar);
  }
  /* Hatched where the price does not buy the targets. */
  .short {
    background: repeating-linear-gradient(135deg, var(--bar) 0 2px, transparent 2px 5px);
    box-shadow: inset 0 0 0 1px var(--bar);
  }
  /* Fades out where the cost runs off the scale. */
  .cut {
    mask-image: linear-gradient(to right, black 80%, transparent);
  }
  .figure {
    text-align: right;
  }
  .outcome {
    min-width: 216px;
    padding-left: var(--space-4);
  }
</style>
