export interface Verdict {
  text: string;
  mood: Mood;
}

export type Mood = 'good' | 'warning' | 'bad' | 'neutral';

/** A headline figure. */
export interface Fact {
  label: string;
  value: string;
  detail?: string;
  certainty?: Certainty;
  mood?: Mood;
}

/** What kind of figure this is. Every throughput that a user sees says so. */
export type Certainty = 'exact' | 'bound' | 'estimate' | 'simulated';
