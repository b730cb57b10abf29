import { InputError, quote, withPlace } from '../../../model/input-error';
import { checkCount } from '../../../model/validate';
import { amountOf, type DraftDemand } from '../draft';
import type { OpenFile, Reader } from '../format';
import { graphDraft, type GraphItem } from '../graph';
import { looksLikeJson, parseJson } from '../syntax/json';
import { isPlainNumber } from '../syntax/values';

type Fields = Record<string, unknown>;

const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Python writes NaN for a missing value and Infinity for no limit, which JSON does not allow. */
function jsonOf(file: OpenFile): unknown {
  if (!/[:,[]\s*(NaN|-?Infinity)\b/.test(file.text) || file.text.includes('"headroom-')) return file.json;
  return parseJson(
    file.text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|\bNaN\b|-?\bInfinity\b/g, (token) =>
      token[0] === '"' ? token : 'null',
    ),
  );
}

/** networkx writes a tuple as a list, and d3 puts the node itself at an edge's end. */
function idOf(value: unknown, place: string, field: string): string {
  const id = isFields(value) ? value.id : value;
  if (id === undefined || id === null || id === '' || isFields(id))
    throw new InputError(`${place}: "${field}" is missing`);
  return Array.isArray(id) ? id.map((part) => JSON.stringify(part).replaceAll('"', '')).join() : String(id);
}

function itemsOf(graph: Fields, list: string): (GraphItem & { at: string; fields: Fields })[] {
  return (graph[list] as unknown[]).map((fields, index) => {
    const at = `${list}[${index}]`;
    if (!isFields(fields)) throw new InputError(`${at} must be an object`);
    const plain = Object.entries(fields).filter(([, value]) =>
      [value].flat().every((part) => typeof part !== 'object'),
    );
    return { at, fields, attributes: plain.map(([name, value]) => [name, String(value)]) };
  });
}

/** TopoHub's traffic: { source: { target: value } }. */
function demandsOf(table: Fields): DraftDemand[] {
  return Object.entries(table).flatMap(([from, row]) => {
    if (!isFields(row)) throw new InputError(`graph.demands[${quote(from)}] must be an object`);
    return Object.entries(row).map(([to, value]) => {
      const at = `graph.demands["${from}"]["${to}"]`;
      if (typeof value !== 'number' && typeof value !== 'string') throw new InputError(`${at} must be a number`);
      return {
        from,
        to,
        at,
        rate: isPlainNumber(String(value)) ? Number(value) : withPlace(at, () => amountOf(value)),
      };
    });
  });
}

const edgeListOf = (graph: Fields): string | undefined => ['edges', 'links'].find((list) => Array.isArray(graph[list]));

export const reader: Reader = {
  name: 'Node-link JSON',
  order: 10,
  recognises(file) {
    const graph = looksLikeJson(file.text) && jsonOf(file);
    if (!isFields(graph) || String(graph.format).startsWith('headroom') || !Array.isArray(graph.nodes)) return false;
    // A scenario that only lacks its "format" is better told so.
    const list = edgeListOf(graph);
    const first = list && (graph[list] as unknown[])[0];
    return list !== undefined && !('demands' in graph) && !(list === 'links' && isFields(first) && 'from' in first);
  },
  read(file) {
    const graph = jsonOf(file) as Fields;
    checkCount('nodes', (graph.nodes as unknown[]).length);
    const nodes = itemsOf(graph, 'nodes').map((node, index) => ({
      ...node,
      id: idOf(node.fields.id ?? node.fields.name ?? index, node.at, 'id'),
    }));
    let edges = itemsOf(graph, edgeListOf(graph)!).map((edge) => ({
      ...edge,
      from: idOf(edge.fields.source ?? edge.fields.from, edge.at, 'source'),
      to: idOf(edge.fields.target ?? edge.fields.to, edge.at, 'target'),
    }));

    const notes: string[] = [];
    const ids = new Set(nodes.map(({ id }) => id));
    const ends = edges.flatMap(({ from, to }) => [from, to]);
    const numbered = nodes.every(({ id }) => /^\d+$/.test(id)) && !ends.includes('0');
    if (
      !numbered &&
      ends.some((end) => !ids.has(end)) &&
      ends.every((end) => /^\d+$/.test(end) && Number(end) < nodes.length)
    ) {
      edges = edges.map((edge) => ({ ...edge, from: nodes[Number(edge.from)].id, to: nodes[Number(edge.to)].id }));
      notes.push('The ends of the edges were read as positions in the node list, as d3 and early networkx write them.');
    }
    const head = isFields(graph.graph) ? graph.graph : {};
    const name = typeof head.name === 'string' ? head.name : undefined;
    const directed = typeof graph.directed === 'boolean' ? graph.directed : undefined;
    const draft = graphDraft({ name, directed, nodes, edges, notes });
    return [{ ...draft, demands: isFields(head.demands) ? demandsOf(head.demands) : undefined }];
  },
};
