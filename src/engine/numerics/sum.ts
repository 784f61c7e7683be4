export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export const sumOf = <Item>(items: readonly Item[], value: (item: Item) => number): number =>
  items.reduce((total, item) => total + value(item), 0);

export function addScaled(sums: Float64Array, factor: number, terms: Float64Array): void {
  for (let at = 0; at < sums.length; at++) sums[at] += factor * terms[at];
}
