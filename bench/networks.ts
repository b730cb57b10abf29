import { emptyScenario, type Demand, type Link, type NetworkNode, type Scenario } from '../src/model/scenario';
import { seededRandom } from '../src/model/seeded-random';
import { meanSize } from '../src/model/size';
import { compile } from '../src/solver/network/compile';
import { route } from '../src/solver/network/routing';

const ports = [
  { capacity: 1e9, cost: 1, maxMembers: 4 },
  { capacity: 10e9, cost: 4, maxMembers: 4 },
  { capacity: 100e9, cost: 20, maxMembers: 4 },
  { capacity: 400e9, cost: 56, maxMembers: 8 },
];

function randomDemands(nodeCount: number, count: number, meanRate: number, random: () => number): Demand[] {
  return Array.from({ length: count }, (_, index) => {
    const from = Math.floor(random() * nodeCount);
    const to = (from + 1 + Math.floor(random() * (nodeCount - 1))) % nodeCount;
    const rate = Math.round(-meanRate * Math.log(1 - random()));
    return { id: `d${index}`, from: `n${from}`, to: `n${to}`, rate, profile: 'data' };
  });
}

/** Adds demands with 1G access and a 500M target, and gives each link the smallest bundle that stays under 70 %. */
function withTraffic(name: string, nodes: NetworkNode[], links: Link[], demands: Demand[]): Scenario {
  const profiles = [{ id: 'data', accessRate: 1e9, target: 5e8 }];
  const scenario = { ...emptyScenario(name), nodes, links, demands, profiles, ports };
  const { load } = route(compile(scenario));
  const sized = links.map((link, index) => {
    const needed = Math.max(load[2 * index], load[2 * index + 1], 2e9) / 0.7;
    const { capacity } = ports.find((port) => port.capacity * port.maxMembers >= needed) ?? ports[3];
    return { ...link, capacity, members: Math.ceil(needed / capacity) };
  });
  return { ...scenario, links: sized };
}

/** A seeded backbone: sites on a jittered lattice, about 1.76 links a node, and no link whose loss cuts it. */
export function backbone(nodeCount: number, demandCount: number, { metrics = false, seed = 1 } = {}): Scenario {
  const random = seededRandom(seed);
  const width = Math.ceil(Math.sqrt(nodeCount));
  const nodes = Array.from({ length: nodeCount }, (_, index) => ({
    id: `n${index}`,
    x: 100 * ((index % width) + 0.6 * random()),
    y: 100 * (Math.floor(index / width) + 0.6 * random()),
  }));
  const links: Link[] = [];
  const join = (from: number, to: number): void => {
    const metric = metrics ? 1 + Math.floor(random() * 20) : 1;
    links.push({ id: `l${links.length}`, from: `n${from}`, to: `n${to}`, capacity: 1, metric });
  };
  for (let node = 0; node < nodeCount; node++) {
    const isFirst = node % width === 0;
    const isLast = node % width === width - 1 || node === nodeCount - 1;
    if (!isLast) join(node, node + 1);
    if (node >= width && (isFirst || isLast || random() < 0.7)) join(node, node - width);
    if (node >= width && node % width < width - 1 && ((isFirst && isLast) || random() < 0.25))
      join(node, node - width + 1);
  }
  const meanRate = Math.min(3.5e8, 2e12 / demandCount);
  const name = `${nodeCount} nodes, ${demandCount} demands`;
  return withTraffic(name, nodes, links, randomDemands(nodeCount, demandCount, meanRate, random));
}

/** A square grid, whose far corners are joined by astronomically many equal paths. */
export function grid(side: number, demandCount: number): Scenario {
  const nodes = Array.from({ length: side * side }, (_, at) => ({
    id: `n${at}`,
    x: 100 * (at % side),
    y: 100 * Math.floor(at / side),
  }));
  const links = nodes.flatMap((_, at) =>
    [at % side < side - 1 ? at + 1 : Infinity, at + side]
      .filter((to) => to < nodes.length)
      .map((to) => ({ id: `l${at}-${to}`, from: `n${at}`, to: `n${to}`, capacity: 1 })),
  );
  return withTraffic(
    `${side} × ${side} grid`,
    nodes,
    links,
    randomDemands(nodes.length, demandCount, 1e8, seededRandom(1)),
  );
}

/** The scenario as any simulator can run it: exponential sizes, and no weights, sessions or efficiencies. */
export function plain(scenario: Scenario, keepsCaps: boolean): Scenario {
  return {
    ...scenario,
    links: scenario.links.map(({ efficiency, ...link }) => link),
    profiles: scenario.profiles.map(({ id, size, accessRate, window, rtt }) => ({
      id,
      size: { law: 'exponential', mean: meanSize(size) },
      ...(keepsCaps && { accessRate, window, rtt }),
    })),
  };
}

/** With one more member on every tenth link. */
export const upgraded = (scenario: Scenario): Scenario => ({
  ...scenario,
  links: scenario.links.map((link, at) => (at % 10 === 0 ? { ...link, members: (link.members ?? 1) + 1 } : link)),
});
