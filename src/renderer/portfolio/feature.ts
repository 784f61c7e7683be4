import { request } from '../../preload/client';
import { useAnswer } from '../composables/query';
import type { Feature } from '../shell/features';
import PortfolioPage from './PortfolioPage.vue';
import { useBooks } from './store';

export default {
  page: { name: 'portfolio', component: PortfolioPage },
  useGroups() {
    const books = useBooks();
    const groups = useAnswer(
      () => (books.rows.length > 0 ? 'book.groups' : null),
      (options) => request('book.groups', null, options),
      { version: () => books.rows.map(({ id, revision }) => `${id}.${revision}`).join() },
    );
    return () =>
      (groups.data ?? []).map(({ book, group, ids }) =>
        group === null
          ? { kind: 'Books', name: book, ids }
          : { kind: 'Groups', name: `${book}: ${group}`, ids },
      );
  },
} satisfies Feature;
