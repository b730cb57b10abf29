import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import type { Scenario } from '../../src/model/scenario';
import { parseScenario } from '../../src/model/scenario-schema';
import { analyze } from '../../src/solver/network/analyze';
import { statusBy } from '../../src/solver/network/standing';
import { withChoices, type SizingOptions } from '../../src/solver/sizing/design';
import { dimension } from '../../src/solver/sizing/dimension';
import { givenScenarios, median, report } from '../measure';
import { backbone } from '../networks';

/** The lattice's drawing units stand for km, scaled so that the network is 1,000 km wide. */
function withLengths(scenario: Scenario): Scenario {
  const places = new Map(scenario.nodes.map((node) => [node.id, node]));
  const scale = 10 / Math.sqrt(scenario.nodes.length);
  const links = scenario.links.map((link) => {
    const from = places.get(link.from)!;
    const to = places.get(link.to)!;
    return { ...link, lengthKm: scale * Math.hypot(from.x! - to.x!, from.y! - to.y!) };
  });
  const size = { law: 'exponential', mean: 80e6 } as const;
  return { ...scenario, links, profiles: scenario.profiles.map((profile) => ({ ...profile, size })) };
}

const withoutRoundTrips = (scenario: Scenario): Scenario => ({
  ...scenario,
  nodes: scenario.nodes.map(({ lon, lat, ...node }) => node),
  links: scenario.links.map(({ delay, lengthKm, ...link }) => link),
  profiles: scenario.profiles.map(({ rtt, window, ...profile }) => profile),
});

function cpuTimeOf(work: () => unknown): number {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return user + system;
}

/** The two take turns, so that the machine's load and the compiler's warmth are the same for both. */
function slowdown(scenario: Scenario, plain: Scenario): number {
  const repeats = Math.ceil(20_000 / scenario.demands.length);
  const timeOf = (one: Scenario): number =>
    cpuTimeOf(() => {
      for (let repeat = 0; repeat < repeats; repeat++) analyze(one);
    });
  const ratios = Array.from({ length: repeats > 1 ? 15 : 4 }, () => timeOf(scenario) / timeOf(plain));
  return median(ratios.slice(1));
}

function reportSpeed(scenario: Scenario): void {
  const plain = withoutRoundTrips(scenario);
  report(`analyze ${scenario.name}, with round trips against without`, slowdown(scenario, plain), '×', { under: 1.5 });
  const windowed = { ...scenario, profiles: scenario.profiles.map((profile) => ({ ...profile, window: 4e6 })) };
  report('the same, with a window that each path caps in its own way', slowdown(windowed, plain), '×');
  const [first, ...others] = scenario.links;
  const skewed = { ...scenario, links: [{ ...first, reverseMetric: 2 * (first.metric ?? 1) }, ...others] };
  report('the same, where the way back may differ', slowdown(skewed, withoutRoundTrips(skewed)), '×');
}

const ways: [string, SizingOptions][] = [
  ['a 50 % rule', { method: 'utilisation', utilisation: 0.5 }],
  ['an 80 % rule', { method: 'utilisation', utilisation: 0.8 }],
  ['expected throughput', { basis: 'expected' }],
  ['guaranteed throughput', { basis: 'guaranteed' }],
  ['real TCP', { basis: 'tcp' }],
];

async function reportSizing(scenario: Scenario): Promise<void> {
  for (const [name, options] of ways) {
    const design = await dimension(scenario, options);
    const { demands } = analyze(withChoices(scenario, design.links));
    report(`${scenario.name}, sized by ${name}: cost`, design.cost, '');
    report('  demands below target with real TCP', demands.filter((one) => statusBy('tcp', one) !== 'met').length, '');
    if (options.basis === 'tcp') report('  of which no capacity can serve', design.impossible.length, '');
  }
}

interface Measurement {
  case: string;
  demand: string;
  cubic: number;
}

/** `times` is a CSV of measurements; `networks` lists each case's name and scenario. */
function reportErrors(times: string, networks: string): void {
  const cases: { name: string; files: { 'in.json': unknown } }[] = JSON.parse(readFileSync(networks, 'utf8'));
  const results = new Map(cases.map(({ name, files }) => [name, analyze(parseScenario(files['in.json'])).demands]));
  const { data } = Papa.parse<Measurement>(readFileSync(times, 'utf8').trim(), { header: true, dynamicTyping: true });
  for (const [kind, rows] of Map.groupBy(data, (row) => (row.case === 'idle' ? 'idle' : 'loaded'))) {
    const errors = rows.map((row) => {
      const { transferTime } = results.get(row.case)!.find(({ id }) => id === row.demand)!;
      return 100 * Math.abs(transferTime! / row.cubic - 1);
    });
    report(`error against CUBIC, ${rows.length} ${kind} cases: median`, median(errors), '%');
    report('  worst', Math.max(...errors), '%');
  }
}

const { TCP_TIMES, TCP_NETWORKS } = process.env;
if (TCP_TIMES && TCP_NETWORKS) reportErrors(TCP_TIMES, TCP_NETWORKS);
for (const scenario of givenScenarios(() => [withLengths(backbone(50, 662))])) {
  reportSpeed(scenario);
  await reportSizing(scenario);
}
reportSpeed(withLengths(backbone(4000, 100_000, { metrics: true })));
