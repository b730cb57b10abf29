import type { Policy } from '../../fairness/allocation/allocator';
import { createAllocator } from '../../fairness/allocation/policies';
import type { Random } from '../../numeric/random';
import type { Flows } from '../flows';
import type { Model } from '../model/model';
import { Allocated, routeClasses } from './allocated';
import { FlowEngine } from './flow-engine';
import { Lanes, type Sharing } from './lanes';
import { MaxMin } from './max-min';
import { Proportional } from './proportional';

function sharingOf(model: Model, lanes: Lanes, policy: Policy, mostFlows: number): Sharing {
  if (policy === 'proportional') return new Proportional(model, lanes);
  if (policy === 'balanced' || policy === 'store-forward') {
    const routes = routeClasses(model);
    return new Allocated(routes, lanes, createAllocator(routes, policy, { mostFlows }));
  }
  return new MaxMin(lanes, policy === 'fair' ? 'none' : policy === 'gps' ? 'lane' : 'flow');
}

export function flowEngine(model: Model, flows: Flows, random: Random, policy: Policy): FlowEngine {
  const lanes = new Lanes(model, flows, random);
  return new FlowEngine(flows, lanes, sharingOf(model, lanes, policy, flows.limit));
}
