import { unzipSync } from 'fflate';
import { posix } from 'node:path';
import { InputError, withPlace } from '../../../model/input-error';
import { checkBytes } from '../input/limits';
import { childrenOf, parseXml } from '../syntax/xml';

interface Relationship {
  id: string | undefined;
  /** The last word of its type, such as `worksheet`. */
  kind: string;
  path: string;
}

function withoutEscapes(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** One spelling for a part's name. Writers differ in case, escapes, slashes and dot segments. */
const keyOf = (name: string): string => posix.join('/', withoutEscapes(name).replaceAll('\\', '/')).toLowerCase();

/** Parts that can be large, and that hold none of the cells. */
const UNUSED = /\/(pivotcache|drawings|charts|externallinks|customxml|model)\/|\/calcchain\.xml$/;

function unpack(bytes: Uint8Array): Map<string, Uint8Array> {
  const isNeeded = (name: string): boolean => /\.(xml|rels)$/i.test(name) && !UNUSED.test(keyOf(name));
  try {
    let total = 0;
    unzipSync(bytes, {
      filter({ name, originalSize, size }) {
        if (size > 1.01 * originalSize + 1000) throw new InputError('the workbook is damaged: it states a false size');
        if (isNeeded(name)) total += Math.max(originalSize, size);
        checkBytes(total, 'the unpacked workbook');
        return false;
      },
    });
    // Each part is unpacked into a buffer of its stated size, which a false size cannot grow.
    const parts = unzipSync(bytes, { filter: ({ name }) => isNeeded(name) });
    return new Map(Object.entries(parts).map(([name, part]) => [keyOf(name), part]));
  } catch (error) {
    throw error instanceof InputError ? error : new InputError('the workbook is damaged: it cannot be unpacked');
  }
}

/** The XML parts of a workbook's zip archive. */
export class OfficeArchive {
  private readonly parts: Map<string, Uint8Array>;

  constructor(bytes: Uint8Array) {
    this.parts = unpack(bytes);
  }

  /** A part's text. It is given once, and its memory is then free. */
  take(path: string): string | undefined {
    const part = this.parts.get(keyOf(path));
    this.parts.delete(keyOf(path));
    return part && new TextDecoder().decode(part);
  }

  parse<Value>(path: string, parse: (xml: string) => Value): Value | undefined {
    const xml = this.take(path);
    return xml === undefined ? undefined : withPlace(`the workbook is damaged: ${path}`, () => parse(xml));
  }

  /** What a part refers to; the empty path is the archive itself. A target is relative to the part's folder. */
  relationshipsOf(path: string): Relationship[] {
    const { dir: folder, base: name } = posix.parse(path);
    const list = this.parse(posix.join(folder, '_rels', `${name}.rels`), parseXml);
    return childrenOf(list, 'Relationship').map(({ attributes: { Id, Type = '', Target = '' } }) => ({
      id: Id,
      kind: posix.basename(Type),
      path: posix.join(/^[/\\]/.test(Target) ? '.' : folder, Target.replaceAll('\\', '/')),
    }));
  }
}
