import type { Content, ContentKind } from '../../solver/model/content';
import type { Scenario } from '../../solver/model/scenario';
import type { ChartSpec } from '../chart/spec';
import type { MapOverlay } from '../map/overlay';
import type { Certainty, Table } from '../table';
import type { TaskName, TaskOptions, TaskResult } from '../tasks';

export type Mood = 'good' | 'warning' | 'bad' | 'neutral';

/** A headline figure. */
export interface Fact {
  label: string;
  value: string;
  detail?: string;
  certainty?: Certainty;
  mood?: Mood;
}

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

export interface SectionInput<Name extends TaskName, Second extends TaskName = TaskName> {
  content: Content;
  options: TaskOptions<Name>;
  result: TaskResult<Name>;
  /** The result of the section's second run, if it has one. */
  alongside?: TaskResult<Second>;
}

export interface Run<Name extends TaskName = TaskName> {
  task: Name;
  options: TaskOptions<Name>;
}

/** One part of the PDF, made from one task's result. Each file in `sections/` exports one as `section`. */
export interface ReportSection<Name extends TaskName = TaskName, Second extends TaskName = TaskName> {
  id: string;
  title: string;
  order: number;
  subjects: ContentKind[];
  /** The section prints the result that the project holds under this name, if it is current. */
  task: Name;
  /** Options with which the report works the result out by itself when none is held. Only for quick tasks. */
  defaultOptions?: TaskOptions<Name>;
  /** Why the report should not work it out unasked for this content, as in "the scenario has no port catalogue". */
  obstacle?(content: Content): string | undefined;
  /** A second, quick run. It is not made on a network too large to be worked out unasked. */
  alongside?(content: Content, options: TaskOptions<Name>): Run<Second> | undefined;
  /** Always worked out afresh, with the stored options where there are no default ones. */
  live?: boolean;
  /** What page one says of it, the most important block first. Charts and maps have no room there. */
  summary?(input: SectionInput<Name, Second>): Block[];
  blocks(input: SectionInput<Name, Second>): Block[];
  /** For "Assumptions and method", in plain words: a paragraph each. */
  method: string[];
}
