import type { CompareChoice } from '../../analyses/compare/plans';
import type { EarlierSettings } from '../../analyses/policy/earlier-settings';
import { sections, type AnyRun, type AnySection } from '../../analyses/sections';
import type { TaskName, TaskOptions } from '../../analyses/tasks';
import type { StoredResult } from '../../api/project';
import type { ReportPart } from '../../api/report';
import { isScenario, isStudy, kindOf, type Content } from '../../model/content';
import { canonicalJson, inputsHash } from '../../model/inputs-hash';
import { hasTraffic } from '../../model/traffic';
import { MOST_DEMANDS_SOLVED_LIVE } from '../../solver/fairness/exact/exact-throughput';
import { SOLVER_VERSION } from '../../solver/version';

/** A scenario or a link study, with the results that its project holds for it. */
export interface SourceDocument {
  id: number;
  content: Content;
  result(task: string): StoredResult | null | undefined;
}

export interface ReportSource {
  subject: SourceDocument;
  /** The whole project, or none for a plain file. */
  documents: SourceDocument[];
  /** By a section's id, options that replace the subject's stored ones, so that its result is worked out anew. */
  overrides?: Record<string, object>;
  /** What reading the input had to say. */
  inputNotes?: string[];
}

export interface PlannedPart {
  part: ReportPart;
  section: AnySection;
  content: Content;
  options: unknown;
  /** Undefined where it has to be worked out. */
  result?: unknown;
  alongside?: AnyRun;
}

/** Past either of these, only the live sections are quick enough to be worked out unasked. */
const QUICK = { demands: 5000, links: 500 };

const isLarge = (content: Content): boolean =>
  isScenario(content) && (content.demands.length > QUICK.demands || content.links.length > QUICK.links);

const timeLimitOf = (options: unknown): number => (options as { timeLimit?: number }).timeLimit ?? Infinity;

/** Whether a part has yet to be searched for, which may take all of a time limit. */
export const isSearch = ({ result, section }: PlannedPart): boolean =>
  result === undefined && timeLimitOf(section.defaultOptions ?? {}) < Infinity;

/** A result that is worked out again keeps its settings, but gets no longer than the report would give a new one. */
function inTime(options: unknown, { defaultOptions = {} }: AnySection): unknown {
  const timeLimit = timeLimitOf(defaultOptions);
  return options && timeLimitOf(options) > timeLimit ? { ...options, timeLimit } : options;
}

function obstacleTo(section: AnySection, content: Content): string | undefined {
  if (section.live) return undefined;
  if (isScenario(content) && content.demands.length === 0) return 'the scenario has no demands';
  if (isScenario(content) && !hasTraffic(content)) return 'the scenario has no traffic';
  if (isLarge(content)) return 'it takes long on a network of this size';
  return section.obstacle?.(content);
}

/** A comparison is with the other scenario as it is now; there is none once that is deleted. */
function withOtherPlan(options: CompareChoice | undefined, documents: SourceDocument[]): CompareChoice | undefined {
  if (options?.otherId === undefined) return options;
  const other = documents.find(({ id }) => id === options.otherId)?.content;
  return other && isScenario(other) ? { ...options, other } : undefined;
}

const earlierSettingsOf = (source: SourceDocument): EarlierSettings =>
  ({ growth: source.result('growth')?.options, dimension: source.result('dimension')?.options }) as EarlierSettings;

function planPart(section: AnySection, source: SourceDocument, report: ReportSource): PlannedPart {
  const { id, content } = source;
  const isSubject = id === report.subject.id;
  const override = isSubject ? report.overrides?.[section.id] : undefined;
  const stored = section.live && section.defaultOptions ? undefined : source.result(section.task);
  let options: unknown = stored?.options ?? section.defaultOptions;
  if (section.adapt) options = section.adapt(content, options as TaskOptions<TaskName>, earlierSettingsOf(source));
  const isCurrent =
    stored?.solverVersion === SOLVER_VERSION &&
    stored.inputsHash === inputsHash(content) &&
    canonicalJson(options) === canonicalJson(stored.options);
  const held = section.live || override || !stored ? 'none' : isCurrent ? 'current' : 'stale';

  if (section.task === 'compare') options = override ?? withOtherPlan(options as CompareChoice, report.documents);
  else if (override) options = { ...(options as object), ...override };
  if (held !== 'current') options = inTime(options, section);

  const workable = section.live ? options !== undefined : section.defaultOptions !== undefined;
  const possible = held === 'current' || workable;
  let reason: string | undefined;
  if (!possible) reason = held === 'stale' ? 'the last run is out of date' : 'it has not been run';
  else if (held !== 'current' && (!override || section.id === 'plan')) reason = obstacleTo(section, content);

  const key = isSubject ? section.id : `${section.id}/${id}`;
  const about = isSubject ? undefined : (content.name ?? 'Link study');
  const part = {
    key,
    section: section.id,
    title: section.title,
    about,
    held,
    possible,
    usual: isSubject && !reason,
    reason,
  } as const;
  const isTooLarge = isScenario(content) && content.demands.length > MOST_DEMANDS_SOLVED_LIVE;
  const alongside = isTooLarge ? undefined : section.alongside?.(content, options as TaskOptions<TaskName>);
  return { part, section, content, options, alongside, result: held === 'current' ? stored!.result : undefined };
}

/** All that a report could hold, in its order. A scenario's report offers the project's link studies, unticked. */
export function planParts(report: ReportSource): PlannedPart[] {
  const partsOf = (source: SourceDocument): PlannedPart[] =>
    sections
      .filter(
        ({ subjects, concerns }) => subjects.includes(kindOf(source.content)) && concerns?.(source.content) !== false,
      )
      .map((section) => planPart(section, source, report));
  const own = partsOf(report.subject);
  if (isStudy(report.subject.content)) return own;
  const studies = report.documents.filter(({ content }) => isStudy(content)).flatMap(partsOf);
  const isLast = ({ section }: PlannedPart): boolean => section.task === 'compare';
  return [...own.filter((part) => !isLast(part)), ...studies, ...own.filter(isLast)];
}
