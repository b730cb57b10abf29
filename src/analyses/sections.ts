import type { ReportSection, Run, SectionInput } from './section';
import type { TaskName, tasks } from './tasks';

export type AnySection = ReportSection<typeof tasks, TaskName>;
export type AnySectionInput = SectionInput<typeof tasks, TaskName>;
export type AnyRun = Run<typeof tasks, TaskName>;

/** Every section, in the order of the report. */
export const sections = Object.values(
  import.meta.glob<AnySection>('./*/report.ts', { eager: true, import: 'section' }),
).sort((first, second) => first.order - second.order);
