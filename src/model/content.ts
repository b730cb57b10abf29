import { InputError } from './input-error';
import { SCENARIO_FORMAT, type Scenario } from './scenario';
import { parseScenario } from './scenario-schema';
import { STUDY_FORMAT, type Study } from './study';
import { parseStudy } from './study-schema';

/** What a project holds, and what a command reads. */
export type Content = Scenario | Study;
export type ContentKind = 'scenario' | 'study';

export const isScenario = (content: Content): content is Scenario => content.format === SCENARIO_FORMAT;
export const isStudy = (content: Content): content is Study => content.format === STUDY_FORMAT;
export const kindOf = (content: Content): ContentKind => (isScenario(content) ? 'scenario' : 'study');

export function parseContent(value: unknown): Content {
  const format = (value as { format?: unknown } | null)?.format;
  if (format === SCENARIO_FORMAT) return parseScenario(value);
  if (format === STUDY_FORMAT) return parseStudy(value);
  if (typeof format === 'string' && /^headroom-(scenario|study)\/\d+$/.test(format))
    throw new InputError(`format "${format}" comes from a newer version of Headroom`);
  throw new InputError(`"format" must be "${SCENARIO_FORMAT}" or "${STUDY_FORMAT}"`);
}
