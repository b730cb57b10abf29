<script lang="ts">
  import { dateText } from '../../../analyses/growth/words';
  import { linkNamer } from '../../../analyses/failures/words';
  import { equipmentText, priceInWords, reasonNamer } from '../../../analyses/plan/words';
  import type { Scenario } from '../../../model/scenario';
  import { countOf, formatCount } from '../../../present/format';
  import { formatMoney } from '../../../present/money';
  import type { Order, Plan } from '../../../solver/plan/plan';

  interface Props {
    scenario: Scenario;
    plan: Plan;
    period: number;
    link: string | undefined;
    onchoose: (period: number, link?: string) => void;
  }

  const { scenario, plan, period, link, onchoose }: Props = $props();
  const { currency } = $derived(plan.policy);
  const linkName = $derived(linkNamer(scenario));
  const reasonOf = $derived(reasonNamer(scenario));
  const rounds = $derived(
    [...plan.periods.entries()].filter(([index, { orders }]) => index === 0 || orders.length > 0),
  );

  const FIRST_SHOWN = 4;
  const MORE_SHOWN = 50;
  let shownIn = $state<Record<number, number>>({});

  /** The chosen link's order is always among them. */
  const shownOf = (orders: Order[], index: number): Order[] =>
    orders.filter((order, at) => at < (shownIn[index] ?? FIRST_SHOWN) || order.link === link);

  function priceOf({ cost, monthlyCost }: Order): string {
    const monthly = `${monthlyCost > 0 ? '+' : '−'}${formatMoney(Math.abs(monthlyCost), currency)} a month`;
    return [(cost > 0 || monthlyCost === 0) && formatMoney(cost, currency), monthlyCost !== 0 && monthly]
      .filter(Boolean)
      .join(' ');
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (a list that scrolls must be reachable by keyboard) -->
<ol aria-label="Orders by date" tabindex="0">
  {#each rounds as [index, { orders, start }] (index)}
    {@const [first] = orders}
    {@const shown = shownOf(orders, index)}
    <li class={['round', { current: index === period, due: first?.orderNow }]}>
      <button class="when" aria-pressed={index === period} onclick={() => onchoose(index)}>
        <strong>
          {!first ? 'Nothing to order now' : first.orderNow ? 'Order now' : `Order by ${dateText(first.orderBy)}`}
        </strong>
        {#if first}
          <span class="faint small">
            {countOf(orders.length, 'order')} for {priceInWords(orders, currency)} · needed {dateText(start)}
          </span>
        {/if}
      </button>
      {#each shown as order (order.link)}
        <button
          class="order"
          aria-pressed={index === period && order.link === link}
          onclick={() => onchoose(index, order.link)}
        >
          <span class="clip name" title={linkName(order.link)}>{linkName(order.link)}</span>
          <span class="figure price">{priceOf(order)}</span>
          <span class="small why">
            <span class="size figure">
              {order.before ? equipmentText(order.before) : 'New'} → {equipmentText(order)}
            </span>
            <span class="faint">{reasonOf(order) ?? ''}</span>
          </span>
        </button>
      {/each}
      {#if shown.length < orders.length}
        <button class="link small more" onclick={() => (shownIn[index] = shown.length + MORE_SHOWN)}>
          Show {formatCount(Math.min(MORE_SHOWN, orders.length - shown.length))} more
        </button>
      {/if}
    </li>
  {/each}
  <li class="round end faint small">The plan ends on {dateText(plan.periods.at(-1)!.end)}</li>
</ol>

<style>
  ol {
    flex: 1;
    padding: var(--space-2) var(--space-2) var(--space-2) var(--space-3);
    overflow-y: auto;
    list-style: none;
  }
  .round {
    position: relative;
    padding: 0 0 var(--space-3) 16px;
  }
  /* The line from each date to the next, and the dot on it. */
  .round:not(.end)::before {
    position: absolute;
    top: 12px;
    bottom: -12px;
    left: 5px;
    width: 2px;
    background: var(--line);
    content: '';
  }
  .round::after {
    position: absolute;
    top: 6px;
    left: 0;
    box-sizing: border-box;
    width: 12px;
    height: 12px;
    border: 2px solid var(--line-strong);
    border-radius: 50%;
    background: var(--surface);
    content: '';
  }
  .current::after {
    border-color: var(--accent);
    background: var(--accent);
  }
  .end {
    padding: 4px 0 0 24px;
  }
  .when,
  .order {
    display: grid;
    width: 100%;
    padding: 3px var(--space-2);
    border-radius: var(--radius);
    text-align: left;
  }
  .when:hover,
  .order:hover {
    background: var(--hover);
  }
  .due strong {
    color: var(--accent);
  }
  .order {
    grid-template-columns: minmax(0, 1fr) auto;
    column-gap: var(--space-2);
    margin-top: 2px;
  }
  .order[aria-pressed='true'] {
    background: var(--accent-wash);
  }
  .name,
  .price {
    font-weight: 500;
  }
  .why {
    grid-column: 1 / -1;
  }
  .size {
    margin-right: 2px;
    padding: 0 5px;
    border: 1px solid var(--line);
    border-radius: 4px;
    background: var(--surface-sunken);
    white-space: nowrap;
  }
  .more {
    margin: 4px 0 0 var(--space-2);
  }
</style>
