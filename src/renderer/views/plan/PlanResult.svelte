<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { asShown, assumedPricesInWords } from '../../../analyses/plan/options';
  import { orderTable, unmetTable } from '../../../analyses/plan/tables';
  import { lateOrdersInWords, planFacts, planJudgedBy, planVerdict } from '../../../analyses/plan/words';
  import { sheetOf } from '../../../present/table';
  import { ordersOf, type Plan, type PlanOptions } from '../../../solver/plan/plan';
  import type { ScenarioDocument } from '../../state/document.svelte';
  import { attempt } from '../../state/notices.svelte';
  import DataTable from '../../table/DataTable.svelte';
  import { exportTable } from '../../table/export-table';
  import Button from '../../ui/Button.svelte';
  import Callout from '../../ui/Callout.svelte';
  import Card from '../../ui/Card.svelte';
  import Facts from '../../ui/Facts.svelte';
  import Budget from './Budget.svelte';
  import CatalogueOffer from './CatalogueOffer.svelte';
  import OtherGrowth from './OtherGrowth.svelte';
  import PeriodMap from './PeriodMap.svelte';
  import Protection from './Protection.svelte';
  import Timeline from './Timeline.svelte';

  interface Props {
    doc: ScenarioDocument;
    result: Plan;
    options: PlanOptions;
    /** The scenario has changed since, so the plan's links may no longer be its own. */
    stale: boolean;
  }

  const { doc, result, options, stale }: Props = $props();
  const plan = $derived(asShown(result, options));
  const verdict = $derived(planVerdict(plan));
  const assumed = $derived(assumedPricesInWords(doc.content, options));
  const unmet = $derived(unmetTable(doc.content, plan));

  let chosenPeriod = $state<number | undefined>();
  const period = $derived(Math.min(chosenPeriod ?? ordersOf(plan)[0]?.period ?? 0, plan.periods.length - 1));
  let chosenLink = $state<string | undefined>();

  function choose(nextPeriod: number, link?: string): void {
    chosenPeriod = nextPeriod;
    chosenLink = link;
  }

  const exportOrders = (): unknown =>
    attempt(() => exportTable(`${doc.name} orders`, sheetOf(orderTable(doc.content, plan)), 'xlsx'));
</script>

<Callout mood={verdict.mood}>
  <p><strong role="status">{verdict.text}</strong></p>
  <p class="faint small">{planJudgedBy(doc.content, plan)}</p>
</Callout>
{#if assumed}
  <Callout mood="warning">
    <div class="row">
      <p class="grow">{assumed}</p>
      <CatalogueOffer {doc} brief />
    </div>
  </Callout>
{/if}
{#if plan.spend > 0}<Facts facts={planFacts(plan)} />{/if}
{#if unmet.rows.length > 0}
  <Card flush><DataTable label="Where the policy cannot be met" {...unmet} fitRows={4} /></Card>
{/if}
<Protection {doc} exposure={plan} {stale} />

<div class="side-by-side">
  <Card title="Timeline" flush>
    {#snippet tools()}
      <Button
        label="Export orders…"
        icon={Download}
        variant="quiet"
        disabled={stale || ordersOf(plan).length === 0}
        onclick={exportOrders}
      />
    {/snippet}
    <Timeline scenario={doc.content} {plan} {period} link={chosenLink} onchoose={choose} />
  </Card>
  <PeriodMap {doc} plan={result} {period} link={chosenLink} {stale} onchoose={choose} />
</div>
<div class="columns">
  {#if plan.spend > 0}<Budget {plan} />{/if}
  {#if plan.sensitivity.length > 0}<OtherGrowth scenario={doc.content} {plan} />{/if}
</div>
{#each [lateOrdersInWords(plan) ?? [], plan.notes].flat() as note (note)}<p class="faint small">{note}</p>{/each}

<style>
  .side-by-side {
    display: grid;
    flex: none;
    grid-template: max(420px, 56vh) / clamp(330px, 42%, 560px) minmax(0, 1fr);
    gap: var(--space-3);
  }
  .columns {
    gap: var(--space-3);
  }
</style>
