export interface Verdict {
  text: string;
  mood: Mood;
}

export type Mood = 'good' | 'warning' | 'bad' | 'neutral';

/** Empty links pass every test, so this stands in for any verdict on a scenario with no traffic. */
export const NO_TRAFFIC: Verdict = {
  text: 'There is no traffic to judge the links by. Add demands, or measured loads.',
  mood: 'warning',
};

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
