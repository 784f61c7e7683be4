/** A batch is stored after about this long, so that Cancel or a crash loses little, and progress shows. */
const BATCH_MS = 400;

/** Works on the first item, and on as many more as there is time for. */
export async function whileThereIsTime<Item, Result>(
  items: Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const end = performance.now() + BATCH_MS;
  const results: Result[] = [];
  do results.push(await work(items[results.length]));
  while (results.length < items.length && performance.now() < end);
  return results;
}
