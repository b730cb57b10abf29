import { assumedPorts, lacksCatalogue } from '../../model/assumed-ports';
import type { Scenario } from '../../model/scenario';
import { formatCost, formatPort } from '../../present/format';
import type { Plan, PlanOptions } from '../../solver/plan/plan';
import { dated, earlierPolicy, type EarlierSettings } from '../policy/earlier-settings';

/** What the window and the report plan with. */
export function planOptions(scenario: Scenario, earlier: EarlierSettings, timeLimit: number | undefined): PlanOptions {
  const ports = lacksCatalogue(scenario) ? assumedPorts(scenario) : undefined;
  return { ...dated(scenario), ...earlierPolicy(scenario, earlier), ports, timeLimit };
}

/** Assumed prices are relative, so they are never shown in the scenario's currency. */
export const asShown = (plan: Plan, { ports }: PlanOptions): Plan =>
  ports ? { ...plan, policy: { ...plan.policy, currency: undefined } } : plan;

export function assumedPricesInWords({ ports }: PlanOptions): string | undefined {
  const prices = ports?.map(({ capacity, cost }) => `${formatPort(capacity)} = ${formatCost(cost)}`).join(', ');
  return prices && `There is no port catalogue yet, so costs are in assumed, relative units: ${prices}.`;
}
