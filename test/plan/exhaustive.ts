import { stateOf } from '../sizing/networks';

// The plan's definition, written out apart from the solver: every design of every period, and every move between them.

function waysToBuild(link, ports) {
  const own = ports.find(({ capacity }) => capacity === link.capacity);
  const installed = {
    capacity: link.capacity,
    reverseCapacity: link.reverseCapacity,
    members: link.members ?? 1,
    rent: own?.monthlyCost ?? 0,
  };
  const others = ports.flatMap((port) =>
    Array.from({ length: port.maxMembers }, (_, at) => ({
      capacity: port.capacity,
      members: at + 1,
      rent: port.monthlyCost ?? 0,
      price: port.cost + (port.costPerKm ?? 0) * (link.lengthKm ?? 0),
    })),
  );
  return link.fixed ? [installed] : [installed, ...others];
}

function priceOfMove(link, from, to) {
  if (from === to) return 0;
  const back = link.oneWay ? from.capacity : (from.reverseCapacity ?? from.capacity);
  if (to.price === undefined || to.capacity * to.members < Math.max(from.capacity, back) * from.members)
    return Infinity;
  return to.price * (to.members - (from.capacity === to.capacity && back === to.capacity ? from.members : 0));
}

export function grownBy(scenario, years) {
  const rateOf = (demand) =>
    demand.growth ?? scenario.profiles.find(({ id }) => id === demand.profile)?.growth ?? scenario.policy.growth;
  const demands = scenario.demands.map((demand) => ({ ...demand, rate: demand.rate * (1 + rateOf(demand)) ** years }));
  return { ...scenario, demands };
}

export const builtAs = (scenario, design) => ({
  ...scenario,
  links: scenario.links.map((link, at) => {
    const { capacity, reverseCapacity, members } = design[at];
    return { ...link, capacity, reverseCapacity, members };
  }),
});

/** What the analysis finds wrong with a built scenario, at the start or the end of a period, in any state. */
export function* faultsOf(built, period) {
  const {
    survive = [],
    basis = 'guaranteed',
    periodMonths = 12,
    maxUtilisation,
    maxUtilisationInFailure,
  } = built.policy;
  const failures = [
    undefined,
    ...(survive.includes('link') ? built.links.map(({ id }) => ({ links: [id] })) : []),
    ...(survive.includes('node') ? built.nodes.map(({ id }) => ({ nodes: [id] })) : []),
  ];
  for (const failed of failures)
    for (const boundary of [period + 1, period]) {
      const { demands, links } = stateOf(grownBy(built, (boundary * periodMonths) / 12), failed);
      for (const row of demands)
        if (row.status !== 'unroutable' && !(row[basis] > 0 && row[basis] >= (row.target ?? 0) * (1 - 1e-9)))
          yield { demand: row.id };
      const limit = (failed && maxUtilisationInFailure) || maxUtilisation || Infinity;
      for (const { id, utilisation } of links) {
        const { efficiency = 1 } = built.links.find((link) => link.id === id);
        if (utilisation > limit * efficiency * (1 + 1e-9)) yield { link: id };
      }
    }
}

/** The least present cost, and that of buying the cheapest valid design year by year. Infinity if there is none. */
export function costsByTryingAll(scenario) {
  const { years, periodMonths = 12, discount = 0, priceDrop = 0 } = scenario.policy;
  const designs = scenario.links
    .map((link) => waysToBuild(link, scenario.ports))
    .reduce((partial, ways) => partial.flatMap((design) => ways.map((way) => [...design, way])), [[]]);
  let reached = [{ design: designs[0], cost: 0 }];
  let greedy = reached[0];
  for (let period = 0; period < (12 * years) / periodMonths; period++) {
    const time = (period * periodMonths) / 12;
    const costAfter = (before, design) =>
      design.reduce((sum, way, at) => {
        const price = priceOfMove(scenario.links[at], before.design[at], way) * (1 - priceDrop) ** time;
        return sum + (price + periodMonths * way.rent * way.members) / (1 + discount) ** time;
      }, before.cost);
    reached = designs
      .map((design) => ({ design, cost: Math.min(...reached.map((before) => costAfter(before, design))) }))
      .filter(({ design, cost }) => cost < Infinity && faultsOf(builtAs(scenario, design), period).next().done);
    if (reached.length === 0) return { least: Infinity, yearByYear: Infinity };
    greedy = reached
      .map(({ design }) => ({ design, cost: costAfter(greedy, design) }))
      .reduce((a, b) => (b.cost < a.cost ? b : a));
  }
  return { least: Math.min(...reached.map(({ cost }) => cost)), yearByYear: greedy.cost };
}
