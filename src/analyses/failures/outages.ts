import { InputError } from '../../model/input-error';
import type { Scenario } from '../../model/scenario';
import type { Study } from '../../model/study';
import { crowdedShare } from '../../solver/crowd/stability';
import { rerouter } from '../../solver/failures/reroute';
import type { Failure } from '../../solver/failures/single-failures';
import { compile, type Network } from '../../solver/network/compile';
import { isOverloaded } from '../../solver/network/link-delay';
import { route, type Routing } from '../../solver/network/routing';
import { demandSharesOn } from '../../solver/network/traces';
import { surgeOf } from '../../solver/overload/surge';
import { studyOfLink } from '../network/link-study';

export const DEFAULT_OUTAGE = 600;

interface Direction {
  id: string;
  from: string;
  to: string;
}

/** What a failure that lasts a while does to the links that it overloads, by the fluid model. */
export interface FailureOutage extends Failure {
  /** The most overloaded direction, which the next four figures are about, all its members together. */
  link: Direction;
  /** Its load in the failure ÷ what it can carry. */
  load: number;
  /** At the end of the outage: the flows that have piled up, their bits, and the bit/s of one of the slowest. */
  flows: number;
  backlog: number;
  flowRate: number | null;
  /** Seconds from the repair until every link has cleared its backlog, and the last to do so. Null for never. */
  recovery: number | null;
  lastToRecover: Direction;
}

/** Loads that differ by rounding alone are the same. */
const TIE = 1e-10;

/** Works out one outage after another on a scenario. */
export class Outages {
  private readonly network: Network;
  private readonly normal: Routing;
  private readonly reroute: (failure: Failure) => Routing;
  /** By arc, what all its members deliver to a large crowd. */
  private readonly delivered: Float64Array;

  constructor(
    private readonly scenario: Scenario,
    private readonly seconds: number,
  ) {
    const network = compile(scenario);
    this.network = network;
    this.normal = route(network);
    this.reroute = rerouter(network, this.normal);
    this.delivered = network.arcCapacity.map(
      (capacity, arc) => capacity * network.arcMembers[arc] * crowdedShare(scenario.links[arc >> 1].efficiency),
    );
  }

  /** Undefined unless the failure puts more traffic on a link than before, and more than it can carry. */
  of({ kind, id }: Failure): FailureOutage | undefined {
    const routing = this.reroute({ kind, id });
    const arcs = this.overloadedArcs(routing);
    if (arcs.length === 0) return undefined;
    const [worst] = arcs;

    // A backlog of (load − capacity) × time is worked off with what the usual load leaves of the capacity.
    const backlogOf = (arc: number): number => Math.max(0, routing.load[arc] - this.delivered[arc]) * this.seconds;
    const recoveryOf = (arc: number): number => {
      const usual = this.normal.load[arc];
      return isOverloaded(this.delivered[arc], usual) ? Infinity : backlogOf(arc) / (this.delivered[arc] - usual);
    };
    const last = arcs.reduce((slowest, arc) => (recoveryOf(arc) > recoveryOf(slowest) ? arc : slowest));
    const { flows, flowRate } = surgeOf(this.studyOn(worst, routing), this.seconds);
    return {
      kind,
      id,
      link: this.directionOf(worst),
      load: routing.load[worst] / this.delivered[worst],
      flows: flows * this.network.arcMembers[worst],
      backlog: backlogOf(worst),
      flowRate,
      recovery: recoveryOf(last) < Infinity ? recoveryOf(last) : null,
      lastToRecover: this.directionOf(last),
    };
  }

  /** The most overloaded link at the moment of the repair: its usual traffic, behind the flows that have piled up. */
  studyAtRepair(failure: Failure): Study {
    const routing = this.reroute(failure);
    const [arc] = this.overloadedArcs(routing);
    if (arc === undefined) throw new InputError('That failure no longer overloads a link');
    const during = this.studyOn(arc, routing);
    const usual = this.studyOn(arc, this.normal).classes;
    const surge = surgeOf(during, this.seconds);
    const piled = during.classes.map((item, index) => {
      const { flows, left } = surge.classes[index];
      const rate = usual.find(({ id }) => id === item.id)?.rate ?? 0;
      const backlogSize = { law: 'exponential' as const, ...item.size, mean: Number(left.toPrecision(5)) };
      return flows > 0 ? { ...item, rate, backlog: Number(flows.toPrecision(5)), backlogSize } : { ...item, rate };
    });
    const others = usual.filter(({ id, rate }) => rate > 0 && !piled.some((item) => item.id === id));
    return { ...during, classes: [...piled, ...others] };
  }

  /** The most overloaded first. A link that is not sized yet is not overloaded. */
  private overloadedArcs({ load }: Routing): number[] {
    const { arcLowest, arcMembers, arcCount } = this.network;
    const arcs: number[] = [];
    for (let arc = 0; arc < arcCount; arc++) {
      const isRaised = load[arc] > this.normal.load[arc] * (1 + TIE);
      if (isRaised && arcLowest[arc] > 0 && isOverloaded(arcLowest[arc], load[arc] / arcMembers[arc])) arcs.push(arc);
    }
    return arcs.sort((a, b) => load[b] / this.delivered[b] - load[a] / this.delivered[a]);
  }

  private directionOf(arc: number): Direction {
    const { nodes, links } = this.scenario;
    const { arcFrom, arcTo } = this.network;
    return { id: links[arc >> 1].id, from: nodes[arcFrom[arc]].id, to: nodes[arcTo[arc]].id };
  }

  private studyOn(arc: number, routing: Routing): Study {
    const { scenario, network } = this;
    const shares = [...demandSharesOn(network, routing, arc)];
    const crossing = shares.map(([demand]) => scenario.demands[demand]);
    const demands = shares.map(([demand, share], at) => ({
      id: crossing[at].id,
      load: share * network.demandRate[demand],
      cap: routing.flowCaps[demand] < Infinity ? routing.flowCaps[demand] : null,
    }));
    const { id, from, to } = this.directionOf(arc);
    return studyOfLink({ ...scenario, demands: crossing }, id, { from, to, demands });
  }
}
