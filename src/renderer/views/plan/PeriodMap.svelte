<script lang="ts">
  import CopyPlus from '@lucide/svelte/icons/copy-plus';
  import { dateText } from '../../../analyses/growth/words';
  import { periodLoadOverlay, periodOverlay } from '../../../analyses/plan/map';
  import { ordersOf, scenarioAt, type Plan } from '../../../solver/plan/plan';
  import { withChoices } from '../../../solver/sizing/design';
  import NetworkMap from '../../map/NetworkMap.svelte';
  import type { ScenarioDocument } from '../../state/document.svelte';
  import { attempt } from '../../state/notices.svelte';
  import { workspace } from '../../state/workspace.svelte';
  import Button from '../../ui/Button.svelte';
  import Card from '../../ui/Card.svelte';
  import Segmented from '../../ui/Segmented.svelte';
  import Slider from '../../ui/Slider.svelte';

  interface Props {
    doc: ScenarioDocument;
    plan: Plan;
    period: number;
    link: string | undefined;
    stale: boolean;
    onchoose: (period: number, link?: string) => void;
  }

  const { doc, plan, period, link, stale, onchoose }: Props = $props();
  const { start, links } = $derived(plan.periods[period]);
  const built = $derived(stale ? doc.content : withChoices(doc.content, links));

  let colouring = $state<'orders' | 'load'>('orders');
  const overlay = $derived(
    colouring === 'orders' ? periodOverlay(doc.content, plan, period) : periodLoadOverlay(plan, period),
  );

  /** Goes to the link's latest order up to this date, or else to its next. */
  function pick(picked: string | undefined): void {
    const orders = ordersOf(plan).filter((order) => order.link === picked);
    onchoose((orders.findLast((order) => order.period <= period) ?? orders[0])?.period ?? period, picked);
  }

  const apply = (): unknown =>
    attempt(() => {
      const name = `${doc.name}, ${dateText(start)}`;
      return workspace.add({ ...scenarioAt(doc.content, plan, period, 'start'), name }, 'network');
    });
</script>

<Card title="From {dateText(start)}" flush>
  {#snippet tools()}
    <Segmented
      label="Colour the map by"
      bind:value={colouring}
      choices={[
        { value: 'orders', label: 'Orders' },
        { value: 'load', label: 'Load', hint: 'Utilisation of the busier direction, at the period’s heaviest' },
      ]}
    />
  {/snippet}
  <NetworkMap
    scenario={built}
    {overlay}
    emphasis={{ links: new Set(link ? [link] : []) }}
    onpick={(hit) => pick(hit?.kind === 'link' ? hit.id : undefined)}
  />
  <div class="foot row">
    <div class="grow small">
      {#if plan.periods.length > 1}
        <Slider
          label="Date"
          min={0}
          max={plan.periods.length - 1}
          step={1}
          text={(index) => dateText(plan.periods[index].start)}
          bind:value={() => period, (index) => onchoose(index, link)}
        />
      {/if}
    </div>
    <Button
      label="Apply as a scenario"
      title="A new scenario with the links and the traffic of {dateText(start)}"
      icon={CopyPlus}
      disabled={stale}
      onclick={apply}
    />
  </div>
</Card>

<style>
  .foot {
    gap: var(--space-4);
    padding: var(--space-2) var(--space-3);
    border-top: 1px solid var(--line);
  }
</style>
