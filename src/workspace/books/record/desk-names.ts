// A firm's groups begin with the names of its books, which can change between two closes.
import type { RunFigures } from '../../store/book-runs';
import type { Holdings } from '../../store/books';

/** A slash would make two levels of one book. */
export const groupOfDesk = (name: string): string => name.replaceAll('/', '∕');

/** An earlier run under today's names, so that a rename does not look like one desk's sale and another's purchase. */
export function underPresentDesks(earlier: RunFigures, { desks = [] }: Holdings): RunFigures {
  const renames = new Map(
    (earlier.holdings.desks ?? []).flatMap(({ id, name }) => {
      const present = desks.find((desk) => desk.id === id)?.name ?? name;
      return present === name ? [] : [[groupOfDesk(name), groupOfDesk(present)] as const];
    }),
  );
  if (renames.size === 0) return earlier;
  return JSON.parse(JSON.stringify(earlier), (field, value) =>
    field === 'group' && typeof value === 'string'
      ? value.replace(/^[^/]*/, (desk) => renames.get(desk) ?? desk)
      : value,
  );
}
