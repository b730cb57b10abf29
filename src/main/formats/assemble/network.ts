import type { ImportSettings } from '../../../api/files';
import { removeItems } from '../../../model/edits/removal';
import { indexOfIds } from '../../../model/ids';
import { withPlace } from '../../../model/input-error';
import { nodeFinder } from '../../../model/node-names';
import { hopsFrom } from '../../../model/positions/layout';
import { neighboursOf } from '../../../model/positions/placement';
import type { Link, NetworkNode, Port, Scenario } from '../../../model/scenario';
import { checkCount } from '../../../model/validate';
import { noteOn, warnOn, type Note } from '../draft';
import { IdPool } from './ids';
import { linksOf, type LinkRules } from './links';
import { mergeLinks } from './merge-links';
import { matchNodes, nodeOf } from './nodes';
import type { Part, Sources } from './sources';

const isPlaced = ({ lon, x }: NetworkNode): boolean => (lon ?? x) !== undefined;

/** A node keeps its name, and its position unless a node list `moves` it. */
function updatedNode(
  old: NetworkNode,
  { id, name, lon, lat, x, y, ...totals }: NetworkNode,
  moves: boolean,
): NetworkNode {
  const isMoved = (lon ?? x) !== undefined && (moves || !isPlaced(old));
  const label = old.name ?? (moves || isMoved ? name : undefined);
  return nodeOf({ ...old, ...totals, ...(isMoved && { lon, lat, x, y }), name: label, at: 0 });
}

/** Adds a part's new nodes to `nodes`, and gives the id that each of its nodes has there. */
function joinNodes(nodes: NetworkNode[], part: Part, moves: boolean, keepsNames: boolean): Map<string, string> {
  const idOf = matchNodes(nodes, part, keepsNames);
  const pool = new IdPool(nodes);
  const indexOf = indexOfIds(nodes);
  const added: string[] = [];
  for (const source of part.nodes) {
    const node = nodeOf(source);
    const index = indexOf.get(idOf.get(node.id)!);
    if (index === undefined) {
      node.id = pool.take(node.id);
      idOf.set(source.id, node.id);
      added.push(node.name ?? node.id);
      nodes.push(node);
    } else nodes[index] = updatedNode(nodes[index], node, moves);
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

function notePieces(scenario: Scenario, notes: Note[]): void {
  const neighbours = neighboursOf(scenario);
  const seen = new Set<number>();
  const pieces: number[][] = [];
  for (const node of neighbours.keys()) {
    if (seen.has(node) || neighbours[node].length === 0) continue;
    const piece = [...hopsFrom(neighbours, [node]).keys()];
    for (const member of piece) seen.add(member);
    pieces.push(piece);
  }
  const [, ...smaller] = pieces.sort((a, b) => b.length - a.length);
  const names = smaller.flat().map((node) => scenario.nodes[node].name ?? scenario.nodes[node].id);
  warnOn(
    notes,
    `The network is in ${pieces.length} pieces, so a link may be missing or a name spelt two ways. Outside the largest`,
    'node',
    names,
  );
}

/** Among real metrics, a link with none has the lowest of all, and draws the traffic. */
function noteMissingMetrics(links: Link[], before: Link[], notes: Note[]): void {
  const metrics = links.flatMap(({ metric }) => metric ?? []);
  if (metrics.length === 0 || metrics.some((metric) => metric <= 1)) return;
  const earlier = new Set(before.map(({ id }) => id));
  const bare = links.flatMap(({ id, metric }) => (metric === undefined && !earlier.has(id) ? id : []));
  warnOn(notes, 'With no metric, so given 1, which is lower than any other', 'link', bare);
}

function withLinks(scenario: Scenario, part: Part, rules: Omit<LinkRules, 'present'>): Scenario {
  const present = scenario.links;
  const find = nodeFinder(scenario.nodes);
  const retired = (part.retired ?? []).flatMap((link) => {
    const [from, to] = [link.from, link.to].map((name) => rules.idOf.get(name) ?? find(name));
    return from === undefined || to === undefined ? [] : { ...link, from, to };
  });
  const { links, gone } = mergeLinks(present, linksOf(part, { ...rules, present }), retired, part.notes);
  checkCount('links', links.length);
  return gone.length === 0 ? { ...scenario, links } : removeItems({ ...scenario, links }, { links: gone });
}

/** Lays the files' nodes and links over `base`. Gives, for each part that brought nodes, their ids. */
export function buildNetwork(
  base: Scenario,
  { network, overlays, nodeLists, traffic }: Sources,
  settings: ImportSettings,
  unitOf: (part: Part) => number | undefined,
): { scenario: Scenario; ids: Map<Part, Map<string, string>> } {
  const nodes = [...base.nodes];
  const linkParts = network ? [network, ...overlays] : [];
  // A link table only names its nodes, and may do so by the ids or by the names of a node list.
  const { tables = [], graphs = [] } = Object.groupBy(linkParts, (part) => (part.impliesNodes ? 'tables' : 'graphs'));
  const keepsNames = Boolean(settings.keep?.includes('names'));
  const ids = new Map(
    [...graphs, ...nodeLists, ...tables].map((part) => [
      part,
      joinNodes(nodes, part, nodeLists.includes(part), keepsNames),
    ]),
  );
  if (traffic && nodes.length === 0) ids.set(traffic, joinNodes(nodes, traffic, false, keepsNames));
  let scenario = { ...base, nodes };
  if (!network) return { scenario, ids };

  for (const part of linkParts)
    scenario = withPlace(part.place, () =>
      withLinks(scenario, part, { idOf: ids.get(part)!, unit: unitOf(part), settings }),
    );
  const unplaced = nodes.filter((node) => !isPlaced(node)).length;
  noteOn(network.notes, 'With no position, and laid out among the neighbours', 'node', unplaced);
  notePieces(scenario, network.notes);
  noteMissingMetrics(scenario.links, base.links, network.notes);
  return { scenario, ids };
}
