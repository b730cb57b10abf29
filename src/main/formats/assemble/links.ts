import { InputError, withPlace } from '../../../model/input-error';
import { SMALLEST_QUANTITY } from '../../../model/limits';
import type { Link } from '../../../model/scenario';
import { scenarioItemSchemas } from '../../../model/scenario-schema';
import { checkCount, validate } from '../../../model/validate';
import { noteOn, placeOf, type Draft, type Note } from '../draft';
import { delaysOf } from './delays';
import { defined, IdPool } from './ids';
import { pairTwins, type LinkRow } from './twins';
import { bitsPerSecond, checkAmount, times } from './units';

/** Ids that the file gives come first, so that one which is made up never takes theirs. */
function withUniqueIds(rows: LinkRow[], draft: Draft): Link[] {
  const pool = new IdPool();
  const unsettled = rows.filter(({ source }) => {
    if (source.id === undefined) return true;
    if (!pool.has(source.id)) return !pool.take(source.id);
    if (draft.strictIds) throw new InputError(`${placeOf(draft, source, 'link')}: this id is already used`);
    return true;
  });
  for (const row of unsettled) row.link.id = pool.take(row.link.id);
  noteOn(
    draft.notes,
    'A repeated id was given a suffix',
    'link',
    unsettled.filter(({ source }) => source.id !== undefined).length,
  );
  return rows.map(({ link }) => link);
}

/** A draft's links, between the nodes that `idOf` gives. With no `unit`, bare capacities and modules are left out. */
export function linksOf(draft: Draft, idOf: Map<string, string>, unit: number | undefined): Link[] {
  checkCount('links', Math.ceil(draft.links.length / 2));
  const loops: string[] = [];
  const delays = delaysOf(draft);
  const rows = draft.links.flatMap((source): LinkRow[] => {
    const { at, pair, modules, capacity = 0, reverseCapacity = 0, oneWay, statedDelay, ...fields } = source;
    const from = idOf.get(source.from)!;
    const to = idOf.get(source.to)!;
    const id = source.id ?? `${from}-${to}`;
    if (from === to) return (loops.push(id), []);
    const place = (): string => placeOf(draft, { at, id }, 'link');
    checkAmount(capacity, unit ?? 1, 'capacity', place);
    const ports = unit
      ? modules
          ?.filter((port) => port.capacity !== 0)
          .map((port) => ({ ...port, capacity: times(port.capacity, unit) }))
      : undefined;
    const link = defined({
      ...fields,
      id,
      from,
      to,
      capacity: bitsPerSecond(capacity, unit ?? 0),
      reverseCapacity: bitsPerSecond(reverseCapacity, unit ?? 0) || undefined,
      delay: statedDelay ? delays.get(source) : fields.delay,
      oneWay: oneWay || undefined,
      ports: ports?.length ? ports : undefined,
    });
    // A twin's capacity may become a reverse capacity, which has a floor.
    if (link.capacity > 0 && link.capacity < SMALLEST_QUANTITY)
      throw new InputError(`${place()}: capacity is too small`);
    const parsed = scenarioItemSchemas.links.safeParse(link);
    return [
      {
        source,
        link: parsed.success ? parsed.data : withPlace(place(), () => validate(scenarioItemSchemas.links, link)),
      },
    ];
  });
  noteOn(draft.notes, 'Left out for starting and ending at one node', 'link', loops);
  return withUniqueIds(pairTwins(rows, Boolean(draft.directed), draft.notes), draft);
}

function updated(old: Link, { id, from, to, capacity, reverseCapacity, members, ...fields }: Link): Link {
  if (capacity === 0) return { ...old, ...fields };
  const [forward, back] =
    from === old.from || !reverseCapacity ? [capacity, reverseCapacity] : [reverseCapacity, capacity];
  return defined({ ...old, ...fields, capacity: forward, reverseCapacity: back, members });
}

/** Updates the links that join the same nodes, by id where several do, and adds the others. */
export function mergeLinks(present: readonly Link[], incoming: Link[], notes: Note[]): Link[] {
  if (present.length === 0) return incoming;
  const endsOf = ({ from, to, oneWay }: Link): string =>
    JSON.stringify(oneWay ? [from, to, 'one way'] : [from, to].sort());
  const free = Map.groupBy(present.keys(), (index) => endsOf(present[index]));
  const links = [...present];
  const pool = new IdPool(present);
  const claim = (link: Link, fits: (index: number) => boolean): boolean => {
    const candidates = free.get(endsOf(link)) ?? [];
    const at = candidates.findIndex(fits);
    if (at < 0) return false;
    const [index] = candidates.splice(at, 1);
    links[index] = updated(present[index], link);
    return true;
  };
  const added = incoming
    .filter((link) => !claim(link, (index) => present[index].id === link.id))
    .filter((link) => !claim(link, () => true));
  noteOn(notes, 'Updated from the file', 'link', incoming.length - added.length);
  noteOn(
    notes,
    'Added to the network',
    'link',
    added.map(({ id }) => id),
  );
  return [...links, ...added.map((link) => ({ ...link, id: pool.take(link.id) }))];
}
