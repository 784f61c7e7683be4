import { valueOf } from '../../reports/contents';
import { bookRows } from '../books/view';
import { listLinks } from '../store/instruments';
import type { Store } from '../store/store';
import { attempt } from './attempt';
import type { Subjects } from './types';

/** Unlike the lists of rows, it does not fail where one record is damaged. */
export function listSubjects(store: Store): Subjects {
  return store.read(() => ({
    instruments: listLinks(store).map(({ id, name }) => ({ id, name })),
    books: store
      .all<{ id: number; name: string }>('SELECT id, name FROM books ORDER BY name_key')
      .map(({ id, name }) => {
        const { outdated = false } = valueOf(attempt(() => bookRows(store, [id])[0])) ?? {};
        return { id, name, outdated };
      }),
  }));
}
