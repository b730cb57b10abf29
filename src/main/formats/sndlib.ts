import { headerUnit } from '../../model/fields/headers';
import type { Port } from '../../model/scenario';
import { noteOn, type Draft } from './draft';
import { numberOf } from './syntax/values';

/** What both forms of SNDlib's format may hold, and Headroom does not use. */
export interface Unused {
  costs: number;
  hopLimits: number;
  paths: number;
  unlimitedModules: number;
}

export const nothingUnused = (): Unused => ({ costs: 0, hopLimits: 0, paths: 0, unlimitedModules: 0 });

export function modulesOf(pairs: (string | undefined)[][], place: string, unused: Unused): Port[] {
  const limited = pairs.filter(([capacity]) => capacity?.toUpperCase() !== 'UNLIMITED');
  unused.unlimitedModules += pairs.length - limited.length;
  return limited.map(([capacity, cost]) => ({
    capacity: numberOf(capacity, place, 'the module capacity'),
    cost: numberOf(cost ?? '0', place, 'the module cost'),
  }));
}

export function sndlibDraft(
  items: Pick<Draft, 'name' | 'nodes' | 'links' | 'demands'>,
  unit: string | undefined,
  unused: Unused,
): Draft {
  const notes: string[] = [];
  const value = headerUnit(unit, 'rate');
  noteOn(notes, 'Routing and setup costs are not used, and every metric is 1', 'link', unused.costs);
  noteOn(notes, 'Hop limits are not used', 'demand', unused.hopLimits);
  noteOn(notes, 'Admissible paths are not used, and traffic takes the shortest paths', 'path', unused.paths);
  noteOn(notes, 'Left out for having no capacity limit', 'module', unused.unlimitedModules);
  return {
    ...items,
    capacityUnit: value,
    rateUnit: value,
    unknownUnit: value ? undefined : unit,
    strictIds: true,
    impliesNodes: items.nodes.length === 0,
    notes,
  };
}
