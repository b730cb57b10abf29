import type { NetworkNode } from '../solver/model/scenario';

export type NodeNamer = (id: string) => string;

const namers = new WeakMap<readonly NetworkNode[], NodeNamer>();

/** What to call each node: its name, with its id where names repeat; else its id. */
export function nodeNamer(nodes: readonly NetworkNode[]): NodeNamer {
  let namer = namers.get(nodes);
  if (!namer) {
    const uses = new Map<string, number>();
    for (const { id, name } of nodes) uses.set(name || id, (uses.get(name || id) ?? 0) + 1);
    const names = new Map(
      nodes.map(({ id, name }) => [id, !name ? id : uses.get(name)! > 1 ? `${name} (${id})` : name]),
    );
    namers.set(nodes, (namer = (id) => names.get(id) ?? id));
  }
  return namer;
}

/** `Lyon → Paris`. */
export function directionName(nameOf: NodeNamer, { from, to }: { from: string; to: string }): string {
  return `${nameOf(from)} → ${nameOf(to)}`;
}
