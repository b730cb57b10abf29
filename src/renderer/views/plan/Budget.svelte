<script lang="ts">
  import { dateText } from '../../../analyses/growth/words';
  import { countOf } from '../../../present/format';
  import { formatMoney } from '../../../present/money';
  import type { Plan } from '../../../solver/plan/plan';
  import Card from '../../ui/Card.svelte';

  const { plan }: { plan: Plan } = $props();
  const money = (amount: number): string => formatMoney(amount, plan.policy.currency);
  const most = $derived(Math.max(...plan.years.map(({ spend }) => spend)));
  const width = (amount: number): string => `${(100 * amount) / most}%`;
</script>

<Card title="Spend by year" detail="As it is paid, in the year when an order enters service">
  <table aria-label="Spend by year">
    <tbody>
      {#each plan.years as { start, orders, oneOff, recurring, spend }, year (start)}
        <tr>
          <th scope="row">
            Year {year + 1} <span class="faint">· {countOf(orders, 'order')}</span><br /><span class="faint small">
              from {dateText(start)}
            </span>
          </th>
          <td class="track">
            <div class="bars">
              {#if oneOff > 0}<div class="one-off" style:width={width(oneOff)}></div>{/if}
              {#if recurring > 0}<div class="monthly" style:width={width(recurring)}></div>{/if}
            </div>
            {#if plan.recurring > 0}
              <span class="faint small">{money(oneOff)} one-off, {money(recurring)} in monthly costs</span>
            {/if}
          </td>
          <td class="amount">{money(spend)}</td>
        </tr>
      {/each}
    </tbody>
    <tfoot>
      <tr><th scope="row" colspan="2">In all</th><td class="amount">{money(plan.spend)}</td></tr>
    </tfoot>
  </table>
</Card>

<style>
  table {
    width: 100%;
    border-collapse: collapse;
  }
  th,
  td {
    padding: var(--space-1) 0;
    font-weight: inherit;
    line-height: 1.25;
    text-align: left;
  }
  th {
    white-space: nowrap;
  }
  .track {
    width: 100%;
    padding-inline: var(--space-3);
  }
  .bars {
    display: flex;
    gap: 2px;
    height: 14px;
  }
  .bars > div {
    min-width: 2px;
    border-radius: 3px;
  }
  .one-off {
    background: var(--accent);
  }
  .monthly {
    background: color-mix(in srgb, var(--accent) 35%, var(--surface));
  }
  .amount {
    font-weight: 600;
    text-align: right;
    white-space: nowrap;
  }
  tfoot tr > * {
    padding-top: var(--space-2);
    border-top: 1px solid var(--line);
  }
</style>
