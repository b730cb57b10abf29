import type { AnyRun } from '../../analyses/sections';
import type { Task } from '../../analyses/task';
import { tasks } from '../../analyses/tasks';
import { MOST_REPORT_ROWS, papers, type ReportPart, type ReportSettings } from '../../api/report';
import type { Content } from '../../model/content';
import { InputError } from '../../model/input-error';
import { canonicalJson } from '../../model/inputs-hash';
import type { RunControl } from '../jobs/pool';
import type { JobRunner } from '../jobs/runner';
import type { Omission, PrintedPart } from './compose';
import { planParts, type PlannedPart, type ReportSource } from './parts';
import type { Pdf } from './pdf/document';
import { reportTasks } from './tasks';

export interface Report extends Pdf {
  printed: ReportPart[];
}

// A preview is drawn again at each change of title. Content is never changed in place, so these cannot go stale.
const workedOut = new WeakMap<Content, Map<string, unknown>>();

async function resultOf(jobs: JobRunner, content: Content, run: AnyRun, control: RunControl): Promise<unknown> {
  const known = workedOut.get(content) ?? new Map<string, unknown>();
  workedOut.set(content, known);
  const key = canonicalJson(run);
  if (!known.has(key)) known.set(key, await runTask(jobs, content, run, control));
  return known.get(key);
}

function runTask(jobs: JobRunner, content: Content, { task, options }: AnyRun, control: RunControl): Promise<unknown> {
  return jobs.run(tasks[task] as Task<Content, unknown>, content, options, control);
}

async function printedPart(jobs: JobRunner, planned: PlannedPart, control: RunControl): Promise<PrintedPart> {
  const { part, section, content, options } = planned;
  const own = { task: section.task, options } as AnyRun;
  const [result, alongside] = await Promise.all([
    planned.result ?? (section.live ? runTask : resultOf)(jobs, content, own, control),
    planned.alongside && resultOf(jobs, content, planned.alongside, control),
  ]);
  return { part, content, options, result, alongside } as PrintedPart;
}

function omission(part: ReportPart, reason: string): Omission {
  return { part, reason: part.held === 'stale' ? 'the last run is out of date' : reason.replace(/\.$/, '') };
}

/** A reader of page one looks for these, so the report says why it lacks one. */
const LOOKED_FOR = ['plan', 'sizing', 'failures', 'growth'];

function checkSettings({ paper, rows }: ReportSettings): void {
  if (!papers.includes(paper)) throw new InputError(`The paper must be ${papers.join(' or ')}`);
  if (!Number.isInteger(rows) || rows < 1 || rows > MOST_REPORT_ROWS)
    throw new InputError(`A table's rows must be a whole number from 1 to ${MOST_REPORT_ROWS}`);
}

/** Works out what is chosen and not held, then has a worker draw the PDF. */
export async function makeReport(
  jobs: JobRunner,
  source: ReportSource,
  settings: ReportSettings,
  { signal, onProgress }: RunControl<Report>,
): Promise<Report> {
  checkSettings(settings);
  const omitted: Omission[] = [];
  const chosen = planParts(source).filter(({ part }) => {
    const choice = settings.choices[part.key];
    if (part.possible && (choice ?? part.usual)) return true;
    if (choice ?? (part.about === undefined && (part.held === 'stale' || LOOKED_FOR.includes(part.section))))
      omitted.push(omission(part, part.reason!));
    return false;
  });

  const waiting = new Set(chosen);
  const tell = (): void => {
    const [next] = waiting;
    const message = next ? `Working out: ${next.part.title}` : 'Drawing the pages';
    onProgress?.({ fraction: (chosen.length - waiting.size) / (chosen.length + 1), message });
  };
  async function workOut(planned: PlannedPart): Promise<PrintedPart[]> {
    try {
      return [await printedPart(jobs, planned, { signal })];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      omitted.push(omission(planned.part, error.message));
      return [];
    } finally {
      waiting.delete(planned);
      tell();
    }
  }
  tell();
  const [, ...parts] = await Promise.all([
    jobs.run(reportTasks.drawReport, null, settings, { signal }),
    ...chosen.map(workOut),
  ]);
  const printed = parts.flat();

  const manuscript = { subject: source.subject.content, printed, omitted, inputNotes: source.inputNotes ?? [] };
  const pdf = await jobs.run(reportTasks.drawReport, manuscript, settings, { signal });
  return { ...pdf!, printed: printed.map(({ part }) => part) };
}
