import { parse } from 'node:path';
import type { FileFindings, ImportFile, ImportSettings } from '../../../api/files';
import { isScenario, type Content } from '../../../model/content';
import { InputError, withPlace } from '../../../model/input-error';
import type { Scenario } from '../../../model/scenario';
import { labelled, noteOn, type Draft, type Note } from '../draft';
import { nameOf, shortNameOf } from '../input/source';
import { readFile } from '../read-file';
import { hasLoads } from './loads';
import { settleNodes } from './nodes';

/** A draft, with where it came from. */
export interface Part extends Draft {
  /** For errors: the file as the user named it, and the table. */
  place: string;
  /** For notes: empty where there is only one part. */
  label: string;
  title: string;
  /** Its file's place in the import. */
  file: number;
  demandsOnly: boolean;
}

/** What each file of an import is there for. */
export interface Sources {
  /** One of Headroom's own documents, which the other files add to. */
  own?: Content;
  network?: Part;
  /** Further lists of links, which add capacities, loads and links to the network. */
  overlays: Part[];
  nodeLists: Part[];
  traffic?: Part;
  catalogue?: Part;
  /** Every part that is used, for its notes. */
  used: Part[];
  notes: Note[];
}

function draftOf({ nodes, links, demands, profiles }: Scenario): Draft {
  const notes: string[] = [];
  noteOn(notes, 'Explicit paths were left out', 'demand', demands.filter(({ path }) => path).length);
  return {
    nodes: nodes.map((node, index) => ({ ...node, at: `nodes[${index}]` })),
    links: links.map(({ ports, ...link }, index) => ({
      ...link,
      modules: ports,
      oneWay: Boolean(link.oneWay),
      at: `links[${index}]`,
    })),
    demands: demands.map((demand, index) => ({ ...demand, at: `demands[${index}]` })),
    profiles,
    capacityUnit: 1,
    rateUnit: 1,
    notes,
  };
}

/**
 * Each file's first list of links, and a later one that only adds the loads. A table has the last word,
 * since an operator's own list knows capacities better than a router or a drawing does.
 */
function linkPartsOf(parts: Part[]): Part[] {
  const lists = parts.filter(({ links, demandsOnly }) => links.length > 0 && !demandsOnly);
  const hasOnlyLoads = (part: Part): boolean => hasLoads(part) && part.links.every(({ capacity }) => !capacity);
  return [...Map.groupBy(lists, ({ file }) => file).values()]
    .flatMap(([first, ...others]) => [first, ...(hasLoads(first) ? [] : others.filter(hasOnlyLoads).slice(0, 1))])
    .sort((a, b) => Number(a.impliesNodes ?? false) - Number(b.impliesNodes ?? false));
}

export function readSources(
  files: ImportFile[],
  hasNetwork: boolean,
  { keep = [] }: ImportSettings,
  findings: FileFindings[],
): Sources {
  const parts: Part[] = [];
  const notes: Note[] = [];
  let own: Content | undefined;
  for (const file of files) findings.push({ name: shortNameOf(file.source), tables: [] });
  files.forEach((file, index) => {
    const name = nameOf(file.source);
    const shortName = findings[index].name;
    const expectsDemands = hasNetwork || own !== undefined || parts.some(({ links }) => links.length > 0);
    const { read, notes: fileNotes } = readFile(file, findings[index], { expectsDemands, keep });
    notes.push(...fileNotes.map((note) => labelled(files.length > 1 ? shortName : '', note)));
    if (!Array.isArray(read) && !isScenario(read) && (files.length > 1 || hasNetwork))
      throw new InputError(`${name}: this is a link study, which cannot be joined with a network or with demands`);
    if (!Array.isArray(read) && !own && !hasNetwork && !file.demandsOnly) {
      own = read;
      return;
    }

    const drafts = Array.isArray(read) ? read : [draftOf(read as Scenario)];
    if (file.demandsOnly && !drafts.some(({ demands }) => demands))
      throw new InputError(`${name}: this file holds no demands`);
    for (const draft of drafts) {
      if (drafts.length === 1 && draft.nodes.length + draft.links.length === 0 && !draft.demands && !draft.ports)
        throw new InputError(`${name}: there are no nodes, links or demands in it`);
      const label = [files.length > 1 && shortName, drafts.length > 1 && draft.table].filter(Boolean).join(', ');
      const place = draft.table ? `${name}: ${draft.table}` : name;
      withPlace(place, () => settleNodes(draft, keep.includes('names')));
      parts.push({
        ...draft,
        place,
        file: index,
        label,
        title: draft.name?.trim() || parse(shortName).name,
        demandsOnly: Boolean(file.demandsOnly),
      });
    }
  });

  const [network, ...overlays] = linkPartsOf(parts);
  const withDemands = parts.filter((part) => part.demands && part !== network);
  const traffic =
    withDemands.find(({ demandsOnly }) => demandsOnly) ??
    withDemands.find(({ links }) => links.length === 0) ??
    (network?.demands?.length ? network : undefined);
  const nodeLists = parts.filter(
    ({ links, demands, ports, demandsOnly }) => links.length === 0 && !demands && !ports && !demandsOnly,
  );
  const catalogue = parts.find(({ ports, demandsOnly }) => ports && !demandsOnly);
  const used = parts.filter((part) => [network, ...overlays, traffic, catalogue, ...nodeLists].includes(part));
  for (const { label, links, ports, demandsOnly } of parts.filter((part) => !used.includes(part)))
    notes.push(
      `Left out, since the ${demandsOnly ? 'demands' : ports ? 'ports' : links.length > 0 ? 'links' : 'demands'} come from another place: ${label}.`,
    );
  return { own, network, overlays, nodeLists, traffic, catalogue, used, notes };
}
