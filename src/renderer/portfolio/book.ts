import { computed, ref, type Ref } from 'vue';
import { bookMoney, type BookMoney } from '../../format/book';
import type { BookRow } from '../../workspace/books/types';
import { format } from '../composables/appearance';
import type { QueryOptions } from '../composables/query';
import { STATUS_MARKS, type Mark } from '../marks';

/** For an answer that any stored change to the book puts out of date. */
export const followingBook = (row: () => BookRow, onDemand = false): QueryOptions => ({
  version: () => String(row().revision),
  onDemand,
});

export function useMoney(row: () => Pick<BookRow, 'currency' | 'var'>): BookMoney {
  const write = computed(() => bookMoney(format.value, row()));
  return {
    money: (value, compact) => write.value.money(value, compact),
    signed: (value) => write.value.signed(value),
    band: (ends) => write.value.band(ends),
  };
}

/** What must stand beside a book's numbers, the most pressing first. */
export function bookMarks(row: BookRow): Mark[] {
  const isOnlyBreach = row.status === 'warning' && row.breaches.includes(row.statusReason ?? '');
  return [
    ...(row.breaches.length > 0
      ? [{ label: 'Limit breached', tone: 'error', icon: 'warning' } as const]
      : []),
    ...(row.breaches.length === 0 && row.earlyWarnings.length > 0
      ? [{ label: 'Near a limit', tone: 'warning' } as const]
      : []),
    ...(isOnlyBreach || (row.simulated && row.status === 'fresh') ? [] : [STATUS_MARKS[row.status]]),
    ...(row.simulated ? [{ label: 'Simulated', tone: 'info' } as const] : []),
  ];
}

/** Whose figures a saved chart says that it shows. */
export function subjectOf(row: BookRow): { name: string; facts: string[] } {
  const marks = bookMarks(row).filter(({ tone }) => tone !== 'good');
  return {
    name: row.name,
    facts: [...marks.map(({ label }) => label), `As of ${format.value.date(row.asOf)}`],
  };
}

const drafts = new Map<string, Ref<unknown>>();

/** What the user has entered for a book, which is still there after a look at another page. */
export function draftOf<Value>({ id }: BookRow, name: string, initial: () => Value): Ref<Value> {
  const key = `${id} ${name}`;
  if (!drafts.has(key)) drafts.set(key, ref(initial()));
  return drafts.get(key) as Ref<Value>;
}
