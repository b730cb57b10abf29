import fc from 'fast-check';
import { anyScenario } from '../support/scenarios';

export const G = 1448 / 1538;
export const MB = 8e6;

const sizes = [
  { law: 'deterministic', mean: 0.1 * MB },
  { law: 'exponential', mean: MB },
  { law: 'lognormal', mean: 10 * MB, cv: 2 },
  { law: 'pareto', mean: MB, shape: 1.2 },
];

const timing = fc.record(
  { size: fc.constantFrom(...sizes), baseRtt: fc.constantFrom(0, 0.01), warm: fc.boolean() },
  { noNullPrototype: true },
);

/** Any small network, with a delay on every link, and sizes, base round trips and warm connections in its profiles. */
export const anyTimedScenario = fc
  .tuple(
    anyScenario,
    fc.array(fc.constantFrom(0, 0.0005, 0.004, 0.03), { minLength: 12, maxLength: 12 }),
    fc.array(timing, { minLength: 3, maxLength: 3 }),
  )
  .map(([scenario, delays, timings]) => ({
    ...scenario,
    links: scenario.links.map((link, at) => ({ ...link, delay: delays[at] })),
    profiles: scenario.profiles.map((profile, at) => ({ ...profile, ...timings[at] })),
  }));

export const withLink = (scenario, index, change) => ({
  ...scenario,
  links: scenario.links.map((link, at) => (at === index % scenario.links.length ? { ...link, ...change(link) } : link)),
});

/** Every shortest path between two nodes, as lists of { link, isBack }, by trying all simple paths. */
export function shortestPaths({ links }, from, to) {
  const found = [];
  const walk = (at, path, seen, metric) => {
    if (at === to) return found.push({ path, metric });
    for (const link of links)
      for (const isBack of link.oneWay ? [false] : [false, true]) {
        const next = isBack ? link.from : link.to;
        if ((isBack ? link.to : link.from) !== at || seen.includes(next)) continue;
        walk(next, [...path, { link, isBack }], [...seen, next], metric + (link.metric ?? 1));
      }
  };
  walk(from, [], [from], 0);
  const least = Math.min(...found.map(({ metric }) => metric));
  return found.filter(({ metric }) => metric === least).map(({ path }) => path);
}
