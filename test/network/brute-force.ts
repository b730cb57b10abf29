// The bounds by their definitions, with every path listed. It shares no code with the solver.

function directions({ links }) {
  return links.flatMap((link) => {
    const shares = [link.efficiency ?? 1].flat().map((point) => point[1] ?? point);
    const one = (from, to, capacity) => ({
      link: link.id,
      from,
      to,
      metric: link.metric ?? 1,
      members: link.members ?? 1,
      low: capacity * Math.min(...shares),
      high: capacity * Math.max(...shares),
      load: 0,
    });
    const back = link.oneWay ? [] : [one(link.to, link.from, link.reverseCapacity ?? link.capacity)];
    return [one(link.from, link.to, link.capacity), ...back];
  });
}

function simplePaths(arcs, from, to, visited = [from]) {
  if (from === to) return [[]];
  return arcs
    .filter((arc) => arc.from === from && !visited.includes(arc.to))
    .flatMap((arc) => simplePaths(arcs, arc.to, to, [...visited, arc.to]).map((rest) => [arc, ...rest]));
}

const sum = (values) => values.reduce((a, b) => a + b, 0);

function shortestPaths(arcs, from, to) {
  const paths = simplePaths(arcs, from, to);
  const length = (path) => sum(path.map(({ metric }) => metric));
  return paths.filter((path) => length(path) === Math.min(...paths.map(length)));
}

export function bruteForce(scenario) {
  const arcs = directions(scenario);
  const routed = scenario.demands.map((demand) => {
    const paths = shortestPaths(arcs, demand.from, demand.to);
    const nextHops = (node) => new Set(paths.flat().filter((arc) => arc.from === node)).size;
    for (const path of paths) {
      const share = path.reduce((left, arc) => left / nextHops(arc.from), 1);
      for (const arc of path) arc.load += demand.rate * share;
    }
    const profile = scenario.profiles.find(({ id }) => id === demand.profile) ?? {};
    return { paths, cap: Math.min(profile.accessRate ?? Infinity, profile.window / profile.rtt || Infinity) };
  });

  const spare = (arc, capacity = arc.low) => capacity - arc.load / arc.members;
  const demands = routed.map(({ paths, cap }) => {
    if (paths.length === 0 || paths.flat().some((arc) => spare(arc) < 1e-3))
      return { guaranteed: 0, best: 0, storeForward: 0 };
    const worst = (time) => 1 / Math.max(...paths.map(time));
    return {
      best: worst((path) => Math.max(1 / cap, ...path.map((arc) => 1 / spare(arc, arc.high)))),
      storeForward: worst((path) => 1 / cap + sum(path.map((arc) => 1 / spare(arc)))),
      guaranteed: worst(
        (path) =>
          Math.max(1 / cap, ...path.map((arc) => 1 / arc.low)) + sum(path.map((arc) => 1 / spare(arc) - 1 / arc.low)),
      ),
    };
  });
  return { loads: arcs.map(({ load }) => load), demands };
}

/** Two capped classes on one link under balanced fairness, summed state by state. Gives each one's throughput. */
export function twoClassesOnALink(capacity, [first, second], most = 260) {
  const weight = Array.from({ length: most }, () => new Float64Array(most));
  let [total, firstFlows, secondFlows] = [0, 0, 0];
  for (let x = 0; x < most; x++)
    for (let y = 0; y < most; y++) {
      const [left, below] = [x ? first.load * weight[x - 1][y] : 0, y ? second.load * weight[x][y - 1] : 0];
      weight[x][y] =
        x + y === 0
          ? 1
          : Math.max((left + below) / capacity, x ? left / (x * first.cap) : 0, y ? below / (y * second.cap) : 0);
      [total, firstFlows, secondFlows] = [
        total + weight[x][y],
        firstFlows + x * weight[x][y],
        secondFlows + y * weight[x][y],
      ];
    }
  return [(first.load * total) / firstFlows, (second.load * total) / secondFlows];
}
