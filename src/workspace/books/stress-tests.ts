// Stress tests that several books keep. Each book has its own copy, so that a run stays whole by itself.
import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../engine/errors';
import { listNames, nameKey } from '../../text';
import { getBook, listBooks, type StoredBook } from '../store/books';
import type { Store } from '../store/store';
import { changeBook } from './change';
import { checkNames, sharedTests } from './choices';
import { realBooks } from './dependants';
import { isFaultOfBook } from './fault';
import type { SlowContext } from './revise';
import type { BookId, KeptTest, OwnScenario } from './types';
import { openStoredBook } from './view';

const isNamed = (test: OwnScenario, name: string): boolean =>
  test.name !== undefined && nameKey(test.name) === nameKey(name);

const chosenBooks = (store: Store, ids?: BookId[]): StoredBook[] =>
  ids ? store.read(() => ids.map((id) => getBook(store, id))) : realBooks(store);

/** Each test once, with the books that keep it. */
export function listTests(store: Store): KeptTest[] {
  const tests = new Map<string, KeptTest>();
  for (const { name, choices } of listBooks(store))
    for (const test of choices.scenarios) {
      const key = JSON.stringify(test);
      tests.set(key, { test, books: [...(tests.get(key)?.books ?? []), name] });
    }
  return [...tests.values()];
}

/** A test that none of the books can calculate is a mistake. One that only some cannot is kept, and says why. */
function checkTest(store: Store, books: StoredBook[], test: OwnScenario): void {
  if (books.length === 0)
    throw new InputError('no-books', 'There is no book to keep a stress test. Add a book first.');
  for (const [index, { id }] of books.entries()) {
    try {
      return void openStoredBook(store, id).scenario(test);
    } catch (error) {
      if (index === books.length - 1 || !isFaultOfBook(error)) throw error;
    }
  }
}

/** A book that cannot be calculated does not hold back the others. Gives the names of those that changed. */
async function changeTests(
  context: SlowContext,
  books: StoredBook[],
  change: (kept: OwnScenario[]) => OwnScenario[],
): Promise<string[]> {
  const store = context.store();
  const changed: string[] = [];
  const failures: string[] = [];
  for (const { id, name } of books) {
    const kept = store.read(() => getBook(store, id)).choices.scenarios;
    const scenarios = change(kept);
    if (isDeepStrictEqual(scenarios, kept)) continue;
    try {
      await changeBook(context, id, { scenarios });
      context.committed();
      changed.push(name);
    } catch (error) {
      if (!isFaultOfBook(error)) throw error;
      failures.push(`${name} could not be changed: ${error.message}`);
    }
  }
  if (failures.length === 0) return changed;
  const done = changed.length > 0 ? ` It is done for ${listNames(changed)}.` : '';
  throw new InputError('stress-test-not-kept', `${failures.join(' ')}${done} Mend that, and repeat this.`);
}

/** In the place of any test of its name, or of the name that it `replaces`. Without `ids`, it is shared by all books. */
export async function keepTest(
  context: SlowContext,
  { test: given, ids, replaces }: { test: OwnScenario; ids?: BookId[]; replaces?: string },
): Promise<string[]> {
  const store = context.store();
  const test = { ...given, name: given.name?.trim() ?? '', shared: !ids };
  checkNames([test]);
  const books = chosenBooks(store, ids);
  if (ids && sharedTests(store).some((each) => isNamed(each, test.name)))
    throw new InputError(
      'name-taken',
      `All books share a stress test named ${listNames([test.name], { quoted: true })}. Change it for all of them, or choose another name.`,
    );
  checkTest(store, books, test);
  const isOld = (each: OwnScenario): boolean =>
    isNamed(each, test.name) || isNamed(each, replaces ?? test.name);
  await changeTests(context, books, (kept) => {
    const at = kept.findIndex(isOld);
    return kept.filter((each) => !isOld(each)).toSpliced(at < 0 ? kept.length : at, 0, test);
  });
  return books.map(({ name }) => name);
}

export async function removeTest(
  context: SlowContext,
  { name, ids }: { name: string; ids?: BookId[] },
): Promise<string[]> {
  const books = chosenBooks(context.store(), ids);
  const changed = await changeTests(context, books, (kept) => kept.filter((test) => !isNamed(test, name)));
  if (changed.length > 0) return changed;
  const known = [
    ...new Set(books.flatMap(({ choices }) => choices.scenarios.flatMap((test) => test.name ?? []))),
  ];
  const others = known.length > 0 ? ` There are ${listNames(known, { quoted: true, shown: 10 })}.` : '';
  throw new InputError(
    'no-such-test',
    `No kept stress test is named ${listNames([name], { quoted: true })}.${others}`,
  );
}
