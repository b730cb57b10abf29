import { InputError, quote } from '../../model/input-error';
import type { Network } from './network';

/** Items that have failed, by id. A bundle fails whole, and a risk group takes all its links. */
export interface FailedItems {
  links?: string[];
  nodes?: string[];
  groups?: string[];
}

export interface Outage {
  arcDown: Uint8Array;
  nodeDown: Uint8Array;
}

function unknown(kind: string, id: string): never {
  throw new InputError(`unknown ${kind} ${quote(id)} among the failed items`);
}

export function outageOf(network: Network, { links = [], nodes = [], groups = [] }: FailedItems = {}): Outage {
  const arcDown = new Uint8Array(network.arcCount);
  const nodeDown = new Uint8Array(network.nodeCount);
  const failLink = (link: number): unknown => arcDown.fill(1, 2 * link, 2 * link + 2);

  for (const id of links) failLink(network.linkIndex.get(id) ?? unknown('link', id));
  for (const id of nodes) nodeDown[network.nodeIndex.get(id) ?? unknown('node', id)] = 1;
  for (const id of groups) {
    const members = network.scenario.links.flatMap(({ riskGroups }, link) => (riskGroups?.includes(id) ? [link] : []));
    if (members.length === 0) unknown('risk group', id);
    members.forEach(failLink);
  }
  if (nodes.length > 0)
    for (let arc = 0; arc < network.arcCount; arc++) if (nodeDown[network.arcFrom[arc]]) failLink(arc >> 1);
  return { arcDown, nodeDown };
}
