import type { Input } from '../../../main/requests';
import { request } from '../../../preload/client';
import type { BookId, OwnScenario } from '../../../workspace/books/types';
import { useNotices } from '../../stores/notices';
import { useBooks } from '../store';

const isSameTest = (a: OwnScenario, b: OwnScenario): boolean => JSON.stringify(a) === JSON.stringify(b);

/** Changes the list as it is stored at this moment, so that a test kept from elsewhere is not written over. */
async function changeKept(id: BookId, change: (kept: OwnScenario[]) => OwnScenario[]): Promise<void> {
  const books = useBooks();
  const { choices } = await request('book.detail', { id });
  await books.perform('Calculating the book', 'book.set', { id, scenarios: change(choices.scenarios) });
  await books.read();
}

/** Some books may have changed even if it fails. */
function changeAll<N extends 'stress.keep' | 'stress.remove'>(name: N, input: Input<N>): Promise<unknown> {
  const books = useBooks();
  return books.perform('Calculating the books', name, input).finally(books.read);
}

const share = async (test: OwnScenario, replaces?: string): Promise<void> =>
  void (await changeAll('stress.keep', { test, replaces }));
const removeShared = ({ name = '' }: OwnScenario, ids?: BookId[]): Promise<unknown> =>
  changeAll('stress.remove', { name, ids });

/** Keeps a stress test, in the place of `replaced` where that is still kept. One that is no longer shared leaves the other books. */
export async function keepTest(id: BookId, test: OwnScenario, replaced: OwnScenario | null): Promise<void> {
  if (test.shared && replaced?.shared) return share(test, replaced.name);
  await changeKept(id, (kept) => {
    const at = kept.findIndex((each) => isSameTest(each, replaced ?? test));
    return at < 0 ? [...kept, test] : kept.with(at, test);
  });
  if (test.shared) return share(test);
  const others = useBooks().rows.flatMap((row) => (row.id === id || row.simulated ? [] : row.id));
  if (replaced?.shared && others.length > 0) await removeShared(replaced, others);
}

export async function removeTest(id: BookId, test: OwnScenario, title: string): Promise<void> {
  let at = 0;
  if (test.shared) await removeShared(test);
  else
    await changeKept(id, (kept) => {
      at = kept.findIndex((each) => isSameTest(each, test));
      return kept.filter((_, index) => index !== at);
    });
  useNotices().offerUndo('info', `Removed the stress test ${title}.`, () =>
    test.shared ? share(test) : changeKept(id, (kept) => kept.toSpliced(at, 0, test)),
  );
}
