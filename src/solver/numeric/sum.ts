export const sumOf = <Item>(items: readonly Item[], term: (item: Item, index: number) => number): number =>
  items.reduce((sum, item, index) => sum + term(item, index), 0);
