import { InputError } from '../../../model/input-error';
import { someOf, type Note } from '../draft';
import type { Lsp } from './isis-syntax';

const SYSTEM_ID = /^[\da-f]{4}\.[\da-f]{4}\.[\da-f]{4}$/i;
const HOSTNAME_ROW = /^[\s*\d]*\s([\da-f]{4}\.[\da-f]{4}\.[\da-f]{4})\*? +([\w.-]+)(?: +(?:Dynamic|Static))?$/i;

/** Each LSP's router. An LSP's id may hold only the start of a long name, which its first fragment gives whole. */
export function ownersOf(lsps: Lsp[]): Map<Lsp, string> {
  const latest = new Map<string, string>();
  const anywhere = new Map(lsps.flatMap(({ system, hostname }) => (hostname ? [[system, hostname] as const] : [])));
  return new Map(
    lsps.map((lsp) => {
      if (lsp.hostname) latest.set(lsp.system, lsp.hostname);
      return [lsp, latest.get(lsp.system) ?? anywhere.get(lsp.system) ?? lsp.system];
    }),
  );
}

/** Whether every adjacency between routers is listed back, if the ids stand for these names. */
function isMutual(lsps: Lsp[], owners: Map<Lsp, string>, names: Map<string, string>): boolean {
  const ways = lsps.flatMap((lsp) =>
    lsp.neighbours.map(({ system, pseudonode }) => [
      `${owners.get(lsp)}.${lsp.pseudonode}`,
      `${names.get(system) ?? system}.${pseudonode}`,
    ]),
  );
  const listed = new Set(ways.map((way) => way.join(' ')));
  return ways.filter(([from, to]) => from !== to && listed.has(`${to} ${from}`)).length >= 0.9 * ways.length;
}

/** FRR names an LSP by its host and a neighbour by its system id, and lists the LSPs in the order of those ids. */
function namesByOrder(lsps: Lsp[], owners: Map<Lsp, string>): Map<string, string> {
  const names = [...Map.groupBy(lsps, ({ level }) => level).values()].flatMap((level) => {
    const mentioned = level.flatMap(({ neighbours }) => neighbours.map(({ system }) => system));
    const ids = [...new Set(mentioned.filter((system) => SYSTEM_ID.test(system)))].sort();
    const routers = [
      ...new Set(level.filter(({ neighbours }) => neighbours.length > 0).map((lsp) => owners.get(lsp)!)),
    ];
    const guess = new Map(ids.map((id, at) => [id, routers[at]]));
    return ids.length === routers.length && isMutual(level, owners, guess) ? [...guess] : [];
  });
  return new Map(names);
}

/** A neighbour's address is that of an interface of its own. */
function namesByAddress(lsps: Lsp[], owners: Map<Lsp, string>): Map<string, string> {
  const ownerAt = new Map(
    lsps.flatMap((lsp) => lsp.neighbours.map(({ address }) => [address, owners.get(lsp)!] as const)),
  );
  const named = lsps
    .flatMap(({ neighbours }) => neighbours)
    .filter(({ pseudonode, farAddress }) => pseudonode === '00' && farAddress && ownerAt.has(farAddress));
  return new Map(named.map(({ system, farAddress }) => [system, ownerAt.get(farAddress)!]));
}

/** Gives the router that a neighbour's entry stands for. */
export function routerNamer(
  lines: string[],
  lsps: Lsp[],
  owners: Map<Lsp, string>,
  notes: Note[],
): (system: string) => string {
  const names = new Map<string, string>();
  const routers = new Set(owners.values());
  for (const [system, same] of Map.groupBy(lsps, (lsp) => lsp.system))
    if (new Set(same.map((lsp) => owners.get(lsp))).size === 1) names.set(system, owners.get(same[0])!);
  for (const router of routers) names.set(router, router);
  const mentioned = new Set(lsps.flatMap(({ neighbours }) => neighbours.map(({ system }) => system)));
  const unknown = (): string[] => [...mentioned].filter((system) => !names.has(system));
  const learn = (found: Iterable<readonly [string, string]>): void => {
    for (const [system, name] of found) if (!names.has(system) && routers.has(name)) names.set(system, name);
  };

  learn(
    lines.flatMap((line) =>
      line.length < 200 && HOSTNAME_ROW.test(` ${line}`)
        ? [HOSTNAME_ROW.exec(` ${line}`)!.slice(1) as [string, string]]
        : [],
    ),
  );
  learn(namesByAddress(lsps, owners));
  const ids = unknown().filter((system) => SYSTEM_ID.test(system));
  if (ids.length > 0) learn(namesByOrder(lsps, owners));
  if (ids.some((id) => names.has(id))) notes.push('System ids were matched to host names by the order of the LSPs.');
  const nameless = ids.filter((id) => !names.has(id));
  if (nameless.length > mentioned.size / 2 && ![...routers].every((router) => SYSTEM_ID.test(router)))
    throw new InputError(
      `the neighbours are given by system id (${someOf(nameless)}), and their names are not known; add the output of "show isis hostname" to the file`,
    );
  return (system) => names.get(system) ?? system;
}
