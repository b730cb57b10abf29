import type { Scenario } from '../model/scenario';
import type { ChartSpec } from './chart/spec';
import type { MapOverlay } from './map/overlay';
import type { Table } from './table';
import type { Mood, Fact } from './verdict';

export type Block =
  | { type: 'heading'; text: string }
  | { type: 'paragraph'; text: string }
  | { type: 'callout'; text: string; mood: Mood }
  | { type: 'facts'; facts: Fact[] }
  /**
   * Give every row, the most important first: the report prints the first ones, and says how many it left out.
   * A `whole` table, such as a bill of materials, is cut only where it would run to many pages.
   */
  | { type: 'table'; table: Table; caption?: string; whole?: boolean }
  | { type: 'chart'; chart: ChartSpec }
  | { type: 'map'; scenario: Scenario; overlay: MapOverlay; caption?: string };

/** A block for each chart that there is. */
export const chartBlocks = (...charts: (ChartSpec | undefined)[]): Block[] =>
  charts.flatMap((chart): Block[] => (chart ? [{ type: 'chart', chart }] : []));

/** A table with its heading, or nothing where it has no rows. */
export const tableUnder = (heading: string, table: Table, more: { caption?: string; whole?: boolean } = {}): Block[] =>
  table.rows.length > 0
    ? [
        { type: 'heading', text: heading },
        { type: 'table', table, ...more },
      ]
    : [];

export const paragraphs = (...texts: (string | undefined)[]): Block[] =>
  texts.flatMap((text): Block[] => (text ? [{ type: 'paragraph', text }] : []));
