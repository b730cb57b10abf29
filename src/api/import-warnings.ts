/** What an import leaves out or joins unless it is told to keep it, by the word that `--keep` takes. */
export const keepables = {
  inactive: 'Keep the rows that are not in service',
  names: 'Keep short and full host names apart',
  twins: 'Keep each row as a link of its own',
  'one-sided': 'Keep adjacencies that only one end lists',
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
