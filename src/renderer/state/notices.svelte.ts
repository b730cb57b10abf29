import { messageOf } from '../../api/reply';
import type { Mood } from '../../present/verdict';

export interface Notice {
  text: string;
  mood: Mood;
}

const MOST_SHOWN = 3;
const SHOWN_FOR_MS = 5000;

class Notices {
  shown = $state.raw<Notice[]>([]);

  dismiss(notice: Notice): void {
    this.shown = this.shown.filter((other) => other !== notice);
  }

  /** A passing message. Warnings and errors stay until they are dismissed. */
  say(text: string, mood: Mood = 'neutral'): void {
    const notice = { text, mood };
    this.shown = [...this.shown.filter((other) => other.text !== text), notice].slice(-MOST_SHOWN);
    if (mood === 'neutral' || mood === 'good') setTimeout(() => this.dismiss(notice), SHOWN_FOR_MS);
  }
}

export const notices = new Notices();

/** Runs `work`, and tells the user if it fails. */
export async function attempt<Result>(work: () => Result | Promise<Result>): Promise<Result | undefined> {
  try {
    return await work();
  } catch (error) {
    notices.say(messageOf(error), 'bad');
    return undefined;
  }
}
