import type { Flows } from '../flows';
import type { Model, Policy } from '../model/model';
import type { Random } from '../traffic/random';
import { FlowEngine } from './flow-engine';
import { Lanes } from './lanes';
import { MaxMin } from './max-min';

export function flowEngine(model: Model, flows: Flows, random: Random, policy: Policy): FlowEngine {
  const lanes = new Lanes(model, flows, random);
  return new FlowEngine(
    flows,
    lanes,
    new MaxMin(model, lanes, policy === 'fair' ? 'none' : policy === 'gps' ? 'lane' : 'flow'),
  );
}
