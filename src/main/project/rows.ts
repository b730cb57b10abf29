import type { Database } from 'better-sqlite3';
import type { ProjectDocument, StoredResult } from '../../api/project';
import { parseContent } from '../../model/content';
import { headOf, listsOf, type Collection, type ListPatch, type Patch } from '../../model/edits/patch';
import { withPlace } from '../../model/input-error';
import { SCENARIO_FORMAT } from '../../model/scenario';
import { freshRanks, rerank } from './ranks';

export interface StoredDocument extends ProjectDocument {
  /** By the name that each was stored under. */
  results: Map<string, StoredResult>;
}

/** The rank of each item's row. */
export type Ranks = Partial<Record<Collection, number[]>>;

export interface DocumentRows {
  id: number;
  head: string;
  items: [collection: Collection, rank: number, item: string][];
  results: [name: string, inputsHash: string, solverVersion: number, options: string, result: string][];
}

const INSERT_ITEM = 'INSERT INTO items VALUES (?, ?, ?, ?)';

/** Parsing is a separate step, so that a reader keeps the writer waiting for as short a time as it can. */
export function selectRows(database: Database): DocumentRows[] {
  const items = database.prepare('SELECT collection, rank, item FROM items WHERE document = ? ORDER BY 1, 2').raw();
  const results = database
    .prepare('SELECT name, inputs_hash, solver_version, options, result FROM results WHERE document = ?')
    .raw();
  return database
    .prepare<[], { id: number; head: string }>('SELECT id, head FROM documents ORDER BY id')
    .all()
    .map(({ id, head }) => ({ id, head, items: items.all(id), results: results.all(id) }) as DocumentRows);
}

export function parseRows(rows: DocumentRows): StoredDocument {
  const head = JSON.parse(rows.head);
  const lists = new Map<string, unknown[]>();
  for (const required of head?.format === SCENARIO_FORMAT ? ['nodes', 'links'] : ['classes']) lists.set(required, []);
  for (const [collection, , item] of rows.items) {
    if (!lists.has(collection)) lists.set(collection, []);
    lists.get(collection)!.push(JSON.parse(item));
  }
  const content = withPlace(`document ${rows.id}`, () => parseContent({ ...head, ...Object.fromEntries(lists) }));

  const results = new Map<string, StoredResult>();
  for (const [name, inputsHash, solverVersion, options, result] of rows.results) {
    try {
      results.set(name, { options: JSON.parse(options), result: JSON.parse(result), inputsHash, solverVersion });
    } catch {
      // A result can be worked out again, so a damaged one is no reason to refuse the project.
    }
  }
  return { id: rows.id, content, results };
}

export function ranksOf({ items }: DocumentRows): Ranks {
  const ranks: Ranks = {};
  for (const [collection, rank] of items) {
    ranks[collection] ??= [];
    ranks[collection].push(rank);
  }
  return ranks;
}

export function putResult(database: Database, id: number, name: string, stored: StoredResult): void {
  const [options, result] = [stored.options, stored.result].map((value) => JSON.stringify(value ?? null));
  database
    .prepare('REPLACE INTO results VALUES (?, ?, ?, ?, ?, ?)')
    .run(id, name, stored.inputsHash, stored.solverVersion, options, result);
}

export function insertDocument(database: Database, { id, content, results }: StoredDocument): Ranks {
  database.prepare('INSERT INTO documents VALUES (?, ?)').run(id, JSON.stringify(headOf(content)));
  const insert = database.prepare(INSERT_ITEM);
  const ranks: Ranks = {};
  for (const [collection, items] of Object.entries(listsOf(content)) as [Collection, unknown[]][]) {
    ranks[collection] = freshRanks(items.length);
    ranks[collection].forEach((rank, index) => insert.run(id, collection, rank, JSON.stringify(items[index])));
  }
  for (const [name, stored] of results) putResult(database, id, name, stored);
  return ranks;
}

/** Writes only the rows that `patch` touches. `content` is the document after it. */
export function patchDocument(
  database: Database,
  { id, content }: ProjectDocument,
  patch: Patch,
  before: Ranks,
): Ranks {
  if (patch.head) database.prepare('UPDATE documents SET head = ? WHERE id = ?').run(JSON.stringify(patch.head), id);
  const remove = database.prepare('DELETE FROM items WHERE document = ? AND collection = ? AND rank = ?');
  const insert = database.prepare(INSERT_ITEM);
  const after = { ...before };
  for (const [collection, change] of Object.entries(patch.lists) as [Collection, ListPatch][]) {
    const { ranks, dropped, written } = rerank(before[collection] ?? [], change);
    const items = listsOf(content)[collection]!;
    for (const rank of dropped) remove.run(id, collection, rank);
    for (const index of written) insert.run(id, collection, ranks[index], JSON.stringify(items[index]));
    after[collection] = ranks;
  }
  return after;
}

export function deleteDocument(database: Database, id: number): void {
  database.prepare('DELETE FROM documents WHERE id = ?').run(id);
}
