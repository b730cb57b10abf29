import type { NetworkNode } from './scenario';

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
    namer = (id) => names.get(id) ?? id;
    namers.set(nodes, namer);
  }
  return namer;
}

/** `Lyon → Paris`. */
export function directionName(nameOf: NodeNamer, { from, to }: { from: string; to: string }): string {
  return `${nameOf(from)} → ${nameOf(to)}`;
}

/** Finds a node's id from what a user calls it: its shown name or its id, in any letter case if that is not ambiguous. */
export function nodeFinder(nodes: readonly NetworkNode[]): (text: string) => string | undefined {
  const nameOf = nodeNamer(nodes);
  let lookups: { exact: Map<string, string>; loose: Map<string, string | undefined> } | undefined;
  return (text) => {
    if (!lookups) {
      const exact = new Map([
        ...nodes.map(({ id }) => [id, id] as const),
        ...nodes.map(({ id }) => [nameOf(id), id] as const),
      ]);
      const loose = new Map<string, string | undefined>();
      for (const [name, id] of exact) {
        const lower = name.toLowerCase();
        loose.set(lower, loose.has(lower) && loose.get(lower) !== id ? undefined : id);
      }
      lookups = { exact, loose };
    }
    return lookups.exact.get(text) ?? lookups.loose.get(text.toLowerCase());
  };
}
