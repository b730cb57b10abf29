/** Each item's index, by its id. */
export const indexOfIds = (items: readonly { id: string }[]): Map<string, number> =>
  new Map(items.map(({ id }, index) => [id, index]));
