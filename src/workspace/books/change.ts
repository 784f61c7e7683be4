import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../engine/errors';
import type { Store } from '../store/store';
import { changedChoices, givenName } from './choices';
import { isFaultOfBook } from './fault';
import { chosenMembers } from './firm';
import { bookIn } from './holdings';
import { located, planTable, sourceOf } from './link';
import { saveMappingChanges, withMappingChanges } from './mappings';
import { newestTable, Tables } from './reading';
import { planRefresh } from './refresh';
import { progressOf, reviseBook, type Loaded, type Plan, type SlowContext } from './revise';
import { saveWithoutFigures } from './save';
import type { BookChanges, BookId, BookOutcome, BookSource } from './types';

function refuseMisfit(
  { book: { name, source } }: Loaded,
  wanted: string,
  { positions, of, actual }: BookChanges,
): void {
  if (source.kind === 'example' && (positions || of || actual || wanted !== name))
    throw new InputError(
      'example-book',
      'The example keeps its name and its simulated positions. Add a book of your own.',
    );
  if (source.kind === 'books' && positions)
    throw new InputError(
      'bad-options',
      `${name} is made of books, and has no positions of its own. Change those of its books.`,
    );
  if (source.kind !== 'books' && of)
    throw new InputError(
      'bad-options',
      `${name} has positions of its own, so it cannot be made of books. Add a new book for the firm.`,
    );
}

/** New members count from the firm's last close. Its earlier runs stay as they are. */
function withMembers(store: Store, { book: { source, summary } }: Loaded, of?: BookId[]): BookSource {
  if (source.kind !== 'books' || !of) return source;
  const members = chosenMembers(store, of).map(({ id }) => id);
  return isDeepStrictEqual(members, source.members) ? source : { ...source, members, since: summary.asOf };
}

/**
 * A change is stored only with the figures that it gives, and the linked file is read again with it, since it may be
 * what that file was failing for. A name or a limit is stored even for a book that cannot be calculated.
 */
async function planChange(
  store: Store,
  loaded: Loaded,
  changes: BookChanges,
  onProgress: (fraction: number) => void,
): Promise<Plan<BookOutcome>> {
  const { book, market } = loaded;
  const name = givenName(store, changes.name ?? book.name, book.id);
  refuseMisfit(loaded, name, changes);
  const given = changedChoices(changes, book.choices);
  const { actual } = given;
  const choices = actual && name !== book.name ? { ...given, actual: { book: book.name, ...actual } } : given;
  const tables = new Tables(market.knownNames);

  if (changes.positions) {
    const positions = located(changes.positions);
    const file = await tables.of(newestTable(positions));
    const held = 'book' in book.source ? book.source.book : null;
    const chosen = bookIn(file, changes.book ?? (file.books.length > 1 ? (held ?? book.name) : null));
    const source = sourceOf(positions, file, chosen.name);
    return planTable(
      { store, market, stored: loaded, tables, changes, onProgress },
      { name, source, choices },
    );
  }

  const source = withMembers(store, loaded, changes.of);
  const plain = { save: () => saveWithoutFigures(store, book, { ...book, name, choices }) };
  const isSame = (a: object, b: object): boolean => source === book.source && isDeepStrictEqual(a, b);
  if (name !== book.name && !changes.mappings && isSame(given, book.choices)) return plain;
  try {
    return await planRefresh({
      store,
      loaded,
      definition: { name, source, choices },
      tables,
      changes,
      onProgress,
    });
  } catch (error) {
    const isOfLimits = isSame({ ...given, limits: null }, { ...book.choices, limits: null });
    if (isOfLimits && !changes.mappings && !changes.actual && isFaultOfBook(error)) return plain;
    throw error;
  }
}

export function changeBook(context: SlowContext, id: BookId, changes: BookChanges): Promise<BookOutcome> {
  const store = context.store();
  const onProgress = progressOf(context);
  return reviseBook(context, id, async (loaded) => {
    const market = withMappingChanges(loaded.market, changes);
    const plan = await planChange(store, { ...loaded, market }, changes, onProgress);
    if ('result' in plan) return plan;
    return {
      save() {
        saveMappingChanges(store, market, changes);
        return plan.save();
      },
    };
  });
}
