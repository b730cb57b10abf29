import type { Tone } from '../palette';

/** How one direction of a link is drawn. */
export interface HalfStyle {
  tone: Tone;
  /** Shown beside the half-arrow where there is room, and in its tooltip. */
  label?: string;
  /** For what is failed or removed. */
  dashed?: boolean;
  /** Draws an exclamation mark on it, so that trouble is never told by colour alone. */
  alert?: boolean;
}

export interface Legend {
  title: string;
  entries: { tone: Tone; label: string; dashed?: boolean }[];
}

/** What a map shows on top of a scenario's shape. */
export interface MapOverlay {
  legend?: Legend;
  /** The style of the direction of link `linkId` that leaves node `from`. */
  half(linkId: string, from: string): HalfStyle;
  /** Drawn crossed out. */
  failedNodes?: ReadonlySet<string>;
}

/** A key for one direction of a link. */
export const directionKey = (linkId: string, from: string): string => `${linkId}\0${from}`;

/** Finds the rows of a result that has one for each direction. */
export function byDirection<Row extends { id: string; from: string }>(
  rows: readonly Row[],
): (linkId: string, from: string) => Row | undefined {
  const byLink = Map.groupBy(rows, ({ id }) => id);
  return (linkId, from) => byLink.get(linkId)?.findLast((row) => row.from === from);
}
