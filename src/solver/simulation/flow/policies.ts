import type { Policy } from '../../fairness/allocation/allocator';
import { createAllocator } from '../../fairness/allocation/policies';
import type { Random } from '../../numeric/random';
import type { Flows } from '../flows';
import type { Model } from '../model/model';
import { allocated, routeClasses } from './allocated';
import { createFlowEngine, type FlowEngine } from './flow-engine';
import { createLanes, type Lanes, type Sharing } from './lanes';
import { maxMin } from './max-min';
import { proportional, type Effort } from './proportional';

function sharingOf(model: Model, lanes: Lanes, policy: Policy, mostFlows: number, effort: Effort): Sharing {
  if (policy === 'proportional') return proportional(model, lanes, effort);
  if (policy === 'balanced' || policy === 'store-forward') {
    const routes = routeClasses(model);
    return allocated(routes, lanes, createAllocator(routes, policy, { mostFlows }));
  }
  return maxMin(model, lanes, policy === 'fair' ? 'none' : policy === 'gps' ? 'lane' : 'flow');
}

export function flowEngine(
  model: Model,
  flows: Flows,
  random: Random,
  policy: Policy,
  effort: Effort = { visits: 0 },
): FlowEngine {
  const lanes = createLanes(model, flows, random);
  return createFlowEngine(flows, lanes, sharingOf(model, lanes, policy, flows.limit, effort));
}
