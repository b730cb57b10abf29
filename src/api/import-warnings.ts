/** What an import leaves out or joins unless it is told to keep it, by the word that `--keep` takes. */
export const keepables = {
  inactive: 'Keep these rows',
  names: 'Keep them apart',
  twins: 'Join no rows',
  'one-sided': 'Keep these links',
  loads: 'The loads are right as they are',
} as const;

export type Keepable = keyof typeof keepables;

/** What the user can do about a warning. */
export type Remedy = Keepable | 'joinTwins' | 'columns' | 'loadUnit';

/** A note on a step that can change the answer. */
export interface Warning {
  text: string;
  remedy?: Remedy;
}
