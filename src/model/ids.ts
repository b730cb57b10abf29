/** Each item's index, by its id. */
export function indexOfIds(items: readonly { id: string }[]): Map<string, number> {
  const indexOf = new Map<string, number>();
  for (let index = 0; index < items.length; index++) indexOf.set(items[index].id, index);
  return indexOf;
}
