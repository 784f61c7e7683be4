export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export const sumOf = <Item>(items: readonly Item[], value: (item: Item) => number): number =>
  items.reduce((total, item) => total + value(item), 0);
