import type { ReportSection } from './section';

/** Every section, in the order of the report. */
export const sections = Object.values(
  import.meta.glob<ReportSection>('./sections/*.ts', { eager: true, import: 'section' }),
).sort((first, second) => first.order - second.order);
