import type { Scenario } from '../../model/scenario';
import { paragraphs, tableUnder, type Block } from '../../present/blocks';
import { withChoices } from '../../solver/sizing/design';
import { ordersOf } from '../../solver/plan/plan';
import { growthInWords, ownRatesOf } from '../policy/words';
import type { ReportSection } from '../section';
import { protectionInWords, suggestionTable } from '../sizing/protection';
import { gapInWords } from '../sizing/reasons';
import { firstOrderOverlay } from './map';
import { asShown, assumedPricesInWords, planOptions } from './options';
import { budgetTable, orderTable, sensitivityTable, unmetTable } from './tables';
import type { planTasks } from './task';
import { budgetFacts, lateOrdersInWords, planFacts, planJudgedBy, planVerdict, sensitivityInWords } from './words';

const ON_PAGE_ONE = ['between', 'from', 'to', 'cost', 'monthly', 'forcedBy'];

export const section: ReportSection<typeof planTasks, 'plan'> = {
  id: 'plan',
  title: 'What to order',
  order: 15,
  subjects: ['scenario'],
  task: 'plan',
  defaultOptions: { timeLimit: 5 },
  adapt: (content, { timeLimit }, earlier) => planOptions(content as Scenario, earlier, timeLimit),
  summary({ content, options, result }) {
    const scenario = content as Scenario;
    const plan = asShown(result, options);
    const orders = ordersOf(plan);
    const next = orders.filter(({ period, orderNow }) => orderNow || period === orders[0].period);
    // Page one has no room to say which orders buy ahead.
    const dearestFirst = next.map((order) => ({ ...order, buysAhead: false })).sort((a, b) => b.cost - a.cost);
    const { rows, columns } = orderTable(scenario, plan, dearestFirst);
    const { text, mood } = planVerdict(plan);
    const growth = `That allows for ${growthInWords(plan.policy.growth, ownRatesOf(scenario))}.`;
    const proof = !plan.optimal && `The plan is ${gapInWords(plan.gap)}.`;
    const prices = assumedPricesInWords(scenario, options) && 'The prices are assumed.';
    return [
      { type: 'callout', mood, text: [text, growth, prices, proof].filter(Boolean).join(' ') },
      { type: 'table', table: { rows, columns: columns.filter(({ id }) => ON_PAGE_ONE.includes(id)) } },
      { type: 'facts', facts: budgetFacts(plan) },
    ];
  },
  blocks({ content, options, result }): Block[] {
    const scenario = content as Scenario;
    const plan = asShown(result, options);
    const { rows, columns } = orderTable(scenario, plan);
    const map: Block = {
      type: 'map',
      scenario: withChoices(scenario, plan.periods.at(-1)!.links),
      overlay: firstOrderOverlay(scenario, plan),
      caption: 'The links at the end of the plan.',
    };
    const otherGrowth = plan.sensitivity.map((other) => sensitivityInWords(plan, other));
    return [
      { type: 'callout', ...planVerdict(plan) },
      { type: 'facts', facts: planFacts(plan) },
      ...paragraphs(
        [planJudgedBy(scenario, plan), assumedPricesInWords(scenario, options), lateOrdersInWords(plan), ...plan.notes]
          .filter(Boolean)
          .join(' '),
      ),
      ...(rows.length > 0 ? [map] : []),
      ...tableUnder('Where the policy cannot be met', unmetTable(scenario, plan)),
      ...(plan.spend > 0 ? tableUnder('Budget by year', budgetTable(plan), { whole: true }) : []),
      ...tableUnder(
        'Orders',
        { rows, columns: columns.filter(({ id }) => id !== 'link' && id !== 'buy') },
        { whole: true },
      ),
      ...tableUnder('New links that would protect sites', suggestionTable(scenario, plan), {
        caption: protectionInWords(scenario, plan),
      }),
      ...(otherGrowth.length > 0 ? [{ type: 'heading', text: 'If growth differs' } as const] : []),
      ...paragraphs(otherGrowth.join(' ')),
      { type: 'table', table: sensitivityTable(scenario, plan) },
    ];
  },
  method: [
    'The plan is the list of orders of least present cost that keeps the policy met in every period. An order is in service from the start of its period, and must carry the traffic of the period’s end. It is placed one lead time before that, so it comes earlier than the day on which its link would run out.',
    'Members of a link’s own kind are added at their price. Another kind costs its full price, and the old ports are worth nothing. The budget shows money as it is paid; the present cost is discounted. A plan is called optimal only when that is proved.',
  ],
};
