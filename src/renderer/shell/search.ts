const fold = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** The items whose name holds every word typed, whatever the case or accents. Names that begin so come first. */
export function searchByName<Item extends { name: string }>(items: Item[], search: string): Item[] {
  const wanted = fold(search).trim();
  if (wanted === '') return items;
  const words = wanted.split(/\s+/);
  const begins = (item: Item): number => Number(fold(item.name).startsWith(wanted));
  return items
    .filter((item) => words.every((word) => fold(item.name).includes(word)))
    .sort((a, b) => begins(b) - begins(a));
}
