/** `wanted`, or else `wanted 2`, `wanted 3`… It adds its answer to `taken`. */
export function uniqueName(wanted: string, taken: Set<string>, joint = ' '): string {
  let name = wanted;
  for (let count = 2; taken.has(name); count++) name = `${wanted}${joint}${count}`;
  taken.add(name);
  return name;
}

export const idsOf = (items: readonly { id: string }[]): Set<string> => new Set(items.map(({ id }) => id));
