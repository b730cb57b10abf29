import { InputError, quote } from '../../model/input-error';
import { meanSize } from '../../model/size';
import type { Study, StudyClass } from '../../model/study';
import { didYouMean } from '../../model/suggest';

/** What happens to a link. The parts can be combined; an outage or a crowd replaces the study's own backlog. */
export interface Story {
  /** The link was down for this many seconds, and every flow that came in that time waits for it. */
  outage?: number;
  /** This many flows come at once. */
  crowd?: number;
  /** The crowd's class; by default the first. */
  crowdClass?: string;
  /** The chance that a finished flow has to be sent again. */
  retries?: number;
}

/** The place of a class in its study. With no id it is the first. */
export function classIndexOf({ classes }: Study, id: string | undefined): number {
  if (classes.length === 0) throw new InputError('the study has no classes');
  const index = id === undefined ? 0 : classes.findIndex((item) => item.id === id);
  if (index >= 0) return index;
  const ids = classes.map((item) => item.id);
  throw new InputError(`unknown class ${quote(id!)}${didYouMean(id!, ids)}`);
}

function withRetries(item: StudyClass, retries: number): StudyClass {
  const next = new Map(Object.entries(item.next ?? {}).map(([id, chance]) => [id, chance * (1 - retries)]));
  next.set(item.id, retries + (next.get(item.id) ?? 0));
  return { ...item, next: Object.fromEntries(next) };
}

export function withStory(study: Study, { outage, crowd, crowdClass, retries = 0 }: Story = {}): Study {
  const crowdIndex = crowd === undefined ? -1 : classIndexOf(study, crowdClass);
  const classes = study.classes.map((item, index) => {
    const retried = retries > 0 ? withRetries(item, retries) : item;
    if (outage === undefined && crowd === undefined) return retried;
    const { backlogSize, ...rest } = retried;
    return {
      ...rest,
      backlog: ((outage ?? 0) * item.rate) / meanSize(item.size) + (index === crowdIndex ? crowd! : 0),
    };
  });
  return { ...study, classes };
}
