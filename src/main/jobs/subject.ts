import type { Content } from '../../model/content';
import { applyPatch, diffContent, type Patch } from '../../model/edits/patch';
import { SCENARIO_FORMAT } from '../../model/scenario';

// A worker keeps the last scenario that it was sent. Copying 100,000 demands to it takes longer than most edits do.

/** A subject as it is sent: whole, or as what has changed since the last scenario. */
export type SentSubject = { whole: unknown } | { patch: Patch | null };

const isScenario = (subject: unknown): subject is Content => (subject as Content | null)?.format === SCENARIO_FORMAT;

/** One end of the line to a worker. Both ends see the same subjects in the same order. */
export class LastScenario {
  private last: Content | undefined;

  /** Whether this is the last scenario, or a version of it. */
  resembles(subject: unknown): boolean {
    if (!this.last || !isScenario(subject)) return false;
    const lists = Object.values(this.last).filter(Array.isArray);
    return Object.values(subject).some((field) => lists.includes(field) && field.length > 0);
  }

  send(subject: unknown): SentSubject {
    const sent = this.resembles(subject) ? { patch: diffContent(this.last!, subject as Content) } : { whole: subject };
    this.last = isScenario(subject) ? subject : undefined;
    return sent;
  }

  receive(sent: SentSubject): unknown {
    const subject = 'whole' in sent ? sent.whole : sent.patch ? applyPatch(this.last!, sent.patch) : this.last;
    this.last = isScenario(subject) ? subject : undefined;
    return subject;
  }
}
