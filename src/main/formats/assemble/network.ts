import { indexOfIds } from '../../../model/ids';
import { withPlace } from '../../../model/input-error';
import type { NetworkNode, Port, Scenario } from '../../../model/scenario';
import { checkCount } from '../../../model/validate';
import { noteOn } from '../draft';
import { IdPool } from './ids';
import { linksOf, mergeLinks } from './links';
import { matchNodes, nodeOf } from './nodes';
import type { Part, Sources } from './sources';

const isPlaced = ({ lon, x }: NetworkNode): boolean => (lon ?? x) !== undefined;

/** Adds a part's new nodes to `nodes`, and gives the id that each of its nodes has there. */
function joinNodes(nodes: NetworkNode[], part: Part, moves: boolean): Map<string, string> {
  const idOf = matchNodes(nodes, part);
  const pool = new IdPool(nodes);
  const indexOf = indexOfIds(nodes);
  const added: string[] = [];
  for (const source of part.nodes) {
    const node = nodeOf(source);
    const index = indexOf.get(idOf.get(node.id)!);
    if (index === undefined) {
      idOf.set(source.id, (node.id = pool.take(node.id)));
      added.push(node.name ?? node.id);
      nodes.push(node);
    } else if (isPlaced(node) && (moves || !isPlaced(nodes[index])))
      nodes[index] = nodeOf({ ...source, id: nodes[index].id, name: nodes[index].name ?? source.name });
  }
  if (indexOf.size > 0) noteOn(part.notes, 'Added to the network', 'node', added);
  withPlace(part.place, () => checkCount('nodes', nodes.length));
  return idOf;
}

/** Each catalogue that the part lists, the scenario's or a link's own, replaces the one that was there. */
export function withPorts(scenario: Scenario, { ports = [], notes }: Part): Scenario {
  const byLink = Map.groupBy(ports, ({ link }) => link);
  const portsOf = (link?: string): Port[] | undefined => byLink.get(link)?.map(({ port }) => port);
  const ids = new Set(scenario.links.map(({ id }) => id));
  const strays = ports.flatMap(({ link }) => (link === undefined || ids.has(link) ? [] : link));
  noteOn(notes, 'Taken as what sizing can buy', 'port', ports.length - strays.length);
  noteOn(notes, 'Left out for naming a link that the network lacks', 'port', strays);
  return {
    ...scenario,
    ports: portsOf() ?? scenario.ports,
    links: scenario.links.map((link) => (byLink.has(link.id) ? { ...link, ports: portsOf(link.id) } : link)),
  };
}

/** Lays the files' nodes and links over `base`. Gives, for each part that brought nodes, their ids. */
export function buildNetwork(
  base: Scenario,
  { network, nodeLists, traffic }: Sources,
  capacityUnit: number | undefined,
): { scenario: Scenario; ids: Map<Part, Map<string, string>> } {
  const nodes = [...base.nodes];
  // A link table only names its nodes, and may do so by the ids or by the names of a node list.
  const bringers = network ? (network.impliesNodes ? [...nodeLists, network] : [network, ...nodeLists]) : nodeLists;
  const ids = new Map(bringers.map((part) => [part, joinNodes(nodes, part, part !== network)]));
  if (traffic && nodes.length === 0) ids.set(traffic, joinNodes(nodes, traffic, false));
  if (!network) return { scenario: { ...base, nodes }, ids };

  const links = withPlace(network.place, () => {
    const merged = mergeLinks(base.links, linksOf(network, ids.get(network)!, capacityUnit), network.notes);
    checkCount('links', merged.length);
    return merged;
  });
  noteOn(
    network.notes,
    'With no position, and laid out among the neighbours',
    'node',
    nodes.filter((node) => !isPlaced(node)).length,
  );
  return { scenario: { ...base, nodes, links }, ids };
}
