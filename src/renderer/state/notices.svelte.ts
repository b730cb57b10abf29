import { untrack } from 'svelte';
import { messageOf } from '../../api/reply';
import type { Mood } from '../../present/verdict';

export interface Notice {
  text: string;
  mood: Mood;
  /** A button in the notice. */
  offer?: { label: string; accept(): void; stands(): boolean };
  /** It says why the last thing tried did not work, so it goes when the user does something else. */
  isRefusal?: boolean;
}

const MOST_SHOWN = 3;
const SHOWN_FOR_MS = 5000;
const OFFERED_FOR_MS = 12_000;

class Notices {
  private all = $state.raw<Notice[]>([]);

  get shown(): Notice[] {
    return this.all.filter(({ offer }) => offer?.stands() ?? true);
  }

  dismiss(notice: Notice): void {
    this.all = this.all.filter((other) => other !== notice);
  }

  dismissRefusals(): void {
    if (this.all.some(({ isRefusal }) => isRefusal)) this.all = this.all.filter(({ isRefusal }) => !isRefusal);
  }

  /** A passing message. Warnings and errors stay until they are dismissed. */
  say(text: string, mood: Mood = 'neutral', more: Pick<Notice, 'offer' | 'isRefusal'> = {}): void {
    const notice = { text, mood, ...more };
    this.all = [...this.shown.filter((other) => other.text !== text), notice].slice(-MOST_SHOWN);
    if (mood === 'neutral' || mood === 'good')
      setTimeout(() => this.dismiss(notice), more.offer ? OFFERED_FOR_MS : SHOWN_FOR_MS);
  }
}

export const notices = new Notices();

/** Runs `work`, and tells the user if it fails. */
export async function attempt<Result>(work: () => Result | Promise<Result>): Promise<Result | undefined> {
  const earlier = untrack(() => notices.shown.filter(({ isRefusal }) => isRefusal));
  try {
    const result = await work();
    for (const refusal of earlier) notices.dismiss(refusal);
    return result;
  } catch (error) {
    notices.dismissRefusals();
    notices.say(messageOf(error), 'bad', { isRefusal: true });
    return undefined;
  }
}
