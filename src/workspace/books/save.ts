import { limitsPassed, MEASURE_LABELS, type LimitUse } from '../../engine/portfolio/ledger';
import { createFormat } from '../../format/locale';
import { raiseAlert } from '../safety/alerts';
import {
  appendToBookLedger,
  insertBook,
  ledgerHasReached,
  saveBook,
  saveBookFigures,
  type BookCheck,
  type BookFigures,
  type BookRecord,
  type StoredBook,
} from '../store/books';
import type { Store } from '../store/store';
import type { Computed, Definition } from './compute';
import type { BookId } from './types';

const format = createFormat('en-US');

export const describeVar = ({ summary }: BookRecord): string =>
  `${MEASURE_LABELS.var} ${format.money(summary.var, summary.currency ?? '')} as of ${summary.asOf}.`;

const passedBy = ({ summary, choices }: BookRecord): LimitUse[] => limitsPassed(summary, choices.limits);

/** Tells of each limit that the book is now beyond and was not before. Call it inside the write. */
export function alertOnLimits(store: Store, before: BookRecord | null, now: BookRecord): string | null {
  const known = before ? passedBy(before).map(({ measure }) => measure) : [];
  const passed = passedBy(now).filter(({ measure }) => !known.includes(measure));
  if (passed.length === 0) return null;
  const money = (value: number): string => format.money(value, now.summary.currency ?? '');
  const uses = passed.map(
    ({ measure, figure, limit }) =>
      `the ${MEASURE_LABELS[measure]} is ${money(figure)} against a limit of ${money(limit)}`,
  );
  const said = `of ${now.summary.asOf} ${uses.join(', and ')}.`;
  raiseAlert(store, { title: `${now.name} is over its limit`, body: `As ${said}`, page: 'portfolio' });
  return `${now.name}: as ${said}`;
}

function saveFigures(
  store: Store,
  id: BookId,
  book: BookRecord,
  computed: Computed,
  earlier: BookFigures | null,
): void {
  const { fileFailure } = book.checked;
  const { warnings } = computed.ledgerRow;
  const row = {
    ...computed.ledgerRow,
    limits: book.choices.limits,
    warnings: fileFailure ? [...warnings, 'last-good-positions'] : warnings,
  };
  if (earlier?.openRow && earlier.openRow.asOf < row.asOf) appendToBookLedger(store, id, earlier.openRow);
  if (!row.open) appendToBookLedger(store, id, row);
  saveBookFigures(store, id, {
    ...computed.figures,
    openRow: ledgerHasReached(store, id, row.asOf) ? null : row,
  });
}

/** Stores a book that has been worked out, with its ledger row. Call it inside a write. */
export function saveComputed(
  store: Store,
  stored: { book: StoredBook; figures: BookFigures } | null,
  definition: Definition,
  computed: Computed,
  { fileFailure, failedAt }: Pick<BookCheck, 'fileFailure' | 'failedAt'> = { fileFailure: null },
): { id: BookId; book: BookRecord; alert: string | null } {
  const { name, source, choices } = definition;
  const checked = {
    stamp: computed.stamp,
    fileFailure,
    failure: null,
    failedAt: fileFailure ? failedAt : undefined,
  };
  const book = { name, source, choices, summary: computed.summary, checked };
  const id = stored?.book.id ?? insertBook(store, book);
  if (stored) saveBook(store, id, book);
  saveFigures(store, id, book, computed, stored?.figures ?? null);
  return { id, book, alert: alertOnLimits(store, stored?.book ?? null, book) };
}
