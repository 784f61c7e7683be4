import { request } from '../../../preload/client';
import type { BookId, OwnScenario } from '../../../workspace/books/types';
import { useNotices } from '../../stores/notices';
import { useBooks } from '../store';

const isSameTest = (a: OwnScenario, b: OwnScenario): boolean => JSON.stringify(a) === JSON.stringify(b);

/** Changes the list as it is stored at this moment, so that a test kept from elsewhere is not written over. */
async function changeKept(id: BookId, change: (kept: OwnScenario[]) => OwnScenario[]): Promise<void> {
  const books = useBooks();
  const { choices } = await request('book.detail', { id });
  await books.perform('Calculating the book', (options) =>
    request('book.set', { id, scenarios: change(choices.scenarios) }, options),
  );
  await books.read();
}

async function share(test: OwnScenario, replaces?: string): Promise<void> {
  const books = useBooks();
  try {
    await books.perform('Calculating the books', (options) =>
      request('stress.keep', { test, replaces }, options),
    );
  } finally {
    await books.read();
  }
}

async function removeShared({ name = '' }: OwnScenario, ids?: BookId[]): Promise<void> {
  const books = useBooks();
  try {
    await books.perform('Calculating the books', (options) =>
      request('stress.remove', { name, ids }, options),
    );
  } finally {
    await books.read();
  }
}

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
  const notices = useNotices();
  let at = 0;
  if (test.shared) await removeShared(test);
  else
    await changeKept(id, (kept) => {
      at = kept.findIndex((each) => isSameTest(each, test));
      return kept.filter((_, index) => index !== at);
    });
  const offer = notices.show('info', `Removed the stress test ${title}.`, {
    label: 'Undo',
    run() {
      notices.dismiss(offer);
      return notices.attempt(
        test.shared ? share(test) : changeKept(id, (kept) => kept.toSpliced(at, 0, test)),
      );
    },
  });
}
