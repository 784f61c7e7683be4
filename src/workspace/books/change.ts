import { InputError } from '../../engine/errors';
import { saveBook } from '../store/books';
import { sourceOf } from './add';
import { changedChoices, givenName } from './choices';
import { computeBook } from './compute';
import { bookIn, holdingsIn, readTable } from './holdings';
import { progressOf, reviseBook, type SlowContext } from './revise';
import { alertOnLimits, saveComputed } from './save';
import type { BookChanges, BookId } from './types';

/** A name or a limit is stored as it is. Any other change is stored only with the figures that it gives. */
export function changeBook(context: SlowContext, id: BookId, changes: BookChanges): Promise<void> {
  const store = context.store();
  return reviseBook(context, id, async (loaded) => {
    const { book, figures, market } = loaded;
    const name = givenName(store, changes.name ?? book.name, id);
    const choices = changedChoices(changes, book.choices);
    const { positions } = changes;
    if (book.source.kind === 'example' && (positions || name !== book.name))
      throw new InputError(
        'example-book',
        'The example keeps its name and its simulated positions. Add a book of your own.',
      );

    const apartFromLimits = (each: typeof choices): string => JSON.stringify({ ...each, limits: null });
    if (!positions && apartFromLimits(choices) === apartFromLimits(book.choices)) {
      return {
        save() {
          saveBook(store, id, { ...book, name, choices });
          alertOnLimits(store, book, { ...book, name, choices });
        },
      };
    }

    let { source } = book;
    let { holdings } = figures;
    if (positions && source.kind !== 'example') {
      const file = await readTable(positions, market.names);
      const chosen = bookIn(
        file,
        changes.book ?? (file.books.length > 1 ? (source.book ?? book.name) : null),
      );
      source = sourceOf(positions, file, chosen.name);
      holdings = holdingsIn(file, chosen.name);
    }
    const definition = { name, source, choices };
    const computed = computeBook(market, definition, holdings, figures, progressOf(context));
    const checked = positions ? undefined : book.checked;
    return { save: () => void saveComputed(store, loaded, definition, computed, checked) };
  });
}
