import type { FileFindings, ImportFile, ImportGaps, ImportSettings } from '../../../shared/api/files';
import { countOf, formatNumber, formatPercent, formatRate } from '../../../shared/format';
import { isStudy, type Content } from '../../../solver/model/content';
import { InputError, quote, withPlace } from '../../../solver/model/input-error';
import { emptyScenario, type Demand, type Scenario } from '../../../solver/model/scenario';
import { checkCount } from '../../../solver/model/validate';
import { noteOn } from '../draft';
import { demandsOf, inheritFrom, mirrorsOf, withoutReverse } from './demands';
import { defined } from './ids';
import { buildNetwork } from './network';
import { matchNodes } from './nodes';
import { busiestFactor, lacking, scaled, studyWith, withCapacity, withCatalogue, withService } from './settings';
import { readSources, type Part, type Sources } from './sources';
import { isBare } from './units';

export interface ImportOrder {
  files: ImportFile[];
  settings: ImportSettings;
  /** The scenario that takes the import in. */
  into?: Scenario;
}

export interface Imported {
  content: Content;
  notes: string[];
  /** Notes that only say what became of the user's own answers. */
  confirmations: string[];
  gaps: ImportGaps;
  /** Says which file's numbers still lack a unit. Until they have one, the content's rates mean nothing. */
  unitFault?: string;
  unmatched: string[];
}

const noGaps: ImportGaps = {
  bareCapacities: false,
  bareDemands: false,
  optionalUnit: false,
  linksWithoutCapacity: 0,
  demandsWithoutAccessRate: 0,
  demandsWithoutTarget: 0,
  demandsWithoutReverse: 0,
  replacedDemands: 0,
};

interface Units extends Pick<ImportGaps, 'bareCapacities' | 'bareDemands' | 'optionalUnit'> {
  capacity?: number;
  rate?: number;
  /** The part whose numbers have no size yet. */
  open?: Part;
}

function unitsOf({ network, traffic }: Sources, { unit, busiest }: ImportSettings, notes: string[]): Units {
  const linksLack =
    network?.capacityUnit === undefined &&
    Boolean(network?.links.some((link) => isBare(link.capacity) || isBare(link.reverseCapacity)));
  const trafficLacks = traffic?.rateUnit === undefined && Boolean(traffic?.demands!.some(({ rate }) => isBare(rate)));
  const defaults = [linksLack && network!.defaultUnit, trafficLacks && traffic!.defaultUnit].filter((found) => !!found);
  const [bareCapacities, bareDemands] = [
    linksLack && !network!.defaultUnit,
    trafficLacks && !traffic!.defaultUnit?.value,
  ];
  if (unit === undefined)
    notes.push(...new Set(defaults.flatMap(({ value, note }) => (value || linksLack ? note : []))));
  else if (linksLack || trafficLacks) notes.push(`Numbers with no unit were read in units of ${formatRate(unit)}.`);
  else notes.push('Every rate has a unit of its own, so the one given was not used.');

  // Scaling keeps the ratios, so it can stand in for a unit only where no rate has one.
  const scalesAll = busiest !== undefined && traffic?.demands!.every(({ rate }) => typeof rate === 'number');
  return {
    bareCapacities,
    bareDemands,
    optionalUnit: defaults.length > 0 && !bareCapacities && !bareDemands,
    capacity: network?.capacityUnit ?? unit ?? network?.defaultUnit?.value ?? (bareCapacities ? 1 : undefined),
    rate: traffic?.rateUnit ?? unit ?? traffic?.defaultUnit?.value,
    open: unit !== undefined ? undefined : bareCapacities ? network : bareDemands && !scalesAll ? traffic : undefined,
  };
}

function unitFaultOf(part: Part | undefined): string | undefined {
  if (!part) return undefined;
  const fault = part.unknownUnit
    ? `the file's unit, ${quote(part.unknownUnit)}, is not a rate`
    : 'the file gives no unit for its numbers';
  return `${part.place}: ${fault}`;
}

function scaleDemands(
  network: Scenario,
  kept: Demand[],
  added: Demand[],
  { busiest, scale = 1 }: ImportSettings,
  notes: string[],
): { demands: Demand[]; fitted: boolean } {
  const factor = busiest === undefined ? undefined : busiestFactor(network, kept, added, busiest);
  if (factor !== undefined)
    notes.push(
      `The demands were multiplied by ${formatNumber(factor, 6)}, which puts the busiest link at ${formatPercent(busiest)}.`,
    );
  else if (busiest !== undefined)
    notes.push('No link with a capacity carries traffic, so the demands could not be scaled to one.');
  if (scale !== 1) notes.push(`Every demand was multiplied by ${formatNumber(scale, 6)}.`);
  return { demands: scaled(added, (factor ?? 1) * scale), fitted: factor !== undefined };
}

function assemble(sources: Sources, base: Scenario, { settings, into }: ImportOrder): Imported {
  const { network, traffic } = sources;
  const [notes, confirmations]: string[][] = [[], []];
  const units = unitsOf(sources, settings, notes);
  const built = buildNetwork(base, sources, units.capacity);
  const linksWithoutCapacity = built.scenario.links.filter(({ capacity }) => capacity === 0).length;
  let scenario = withCapacity(built.scenario, settings.capacity, confirmations);

  const unmatched = new Set<string>();
  let [kept, added]: Demand[][] = into || (traffic && settings.addDemands) ? [base.demands, []] : [[], base.demands];
  let replacedDemands = 0;
  if (traffic) {
    if (!settings.addDemands) kept = [];
    const idOf = built.ids.get(traffic) ?? matchNodes(scenario.nodes, traffic);
    const rules = {
      idOf,
      unit: units.rate ?? 1,
      nodes: scenario.nodes,
      kept,
      unmatched: settings.skipUnknown ? unmatched : undefined,
    };
    added = withPlace(traffic.place, () => demandsOf(traffic, rules));
    const known = new Set(scenario.profiles.map(({ id }) => id));
    scenario = {
      ...scenario,
      profiles: [...scenario.profiles, ...(traffic.profiles ?? []).filter(({ id }) => !known.has(id)).map(defined)],
    };
    if (into) inheritFrom(base.demands, added, notes);
    replacedDemands = base.demands.length;
    const overridden =
      (settings.addDemands ? 0 : replacedDemands) + ((traffic !== network && network?.demands?.length) || 0);
    noteOn(notes, `Replaced by the demands of ${traffic.label || traffic.title}`, 'demand', overridden);
    if (added.length === 0) traffic.notes.push('The file lists no demands.');
    if (scenario.links.length === 0) notes.push('There are no links, so no demand has a route.');
  }

  const lone = traffic || settings.mirror ? withoutReverse(added) : [];
  if (settings.mirror) noteOn(notes, 'Mirrored, with the same rate the other way', 'demand', lone.length);
  else if (lone.length === added.length && lone.length > 1)
    notes.push(
      `None of the ${countOf(lone.length, 'demand')} has its reverse listed. Each runs one way, unless it is mirrored (--mirror).`,
    );
  if (settings.mirror) added = added.concat(mirrorsOf(lone, kept.concat(added)));
  checkCount('demands', kept.length + added.length);

  const { demands, fitted } = scaleDemands(scenario, kept, added, settings, notes);
  scenario = { ...scenario, demands };
  const [demandsWithoutAccessRate, demandsWithoutTarget] = [
    lacking(scenario, 'accessRate'),
    lacking(scenario, 'target'),
  ];
  scenario = withService(scenario, settings, confirmations);
  scenario = { ...scenario, demands: kept.concat(scenario.demands) };
  if (network?.links.some(({ modules }) => modules?.length) && base.links.length === 0) {
    if (units.capacity === undefined) notes.push("The links' modules have no unit, and were left out.");
    else scenario = withCatalogue(scenario, notes);
  }

  const { bareCapacities, bareDemands, optionalUnit } = units;
  return {
    content: scenario,
    confirmations,
    notes: [
      ...sources.notes,
      ...sources.used.flatMap(({ label, notes }) => notes.map((note) => (label ? `${label}: ${note}` : note))),
      ...notes,
    ],
    gaps: {
      bareCapacities,
      bareDemands,
      optionalUnit,
      linksWithoutCapacity,
      demandsWithoutAccessRate,
      demandsWithoutTarget,
      demandsWithoutReverse: lone.length,
      replacedDemands,
    },
    unitFault: unitFaultOf(units.open ?? (bareDemands && settings.unit === undefined && !fitted ? traffic : undefined)),
    unmatched: [...unmatched],
  };
}

/** Reads the files, and makes one document of them. `findings` is filled as far as the reading gets. */
export function importFiles(order: ImportOrder, findings: FileFindings[] = []): Imported {
  const sources = readSources(order.files, order.into !== undefined, findings);
  const { own, network, traffic, used, notes } = sources;
  if (own && isStudy(own))
    return { content: studyWith(own, order.settings, notes), notes, confirmations: [], gaps: noGaps, unmatched: [] };
  if (!own && used.every(({ nodes, demands }) => nodes.length === 0 && !demands))
    throw new InputError(`${used[0]?.place ?? findings[0].name}: there are no nodes, links or demands in it`);
  return assemble(sources, order.into ?? own ?? emptyScenario((network ?? traffic ?? used[0]).title), order);
}
