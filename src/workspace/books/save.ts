import { periodName } from '../../engine/calendar/periods';
import { hasException, MEASURE_LABELS } from '../../engine/portfolio/ledger';
import { createFormat } from '../../format/locale';
import { listSome, plural } from '../../text';
import { appendPositions } from '../store/book-positions';
import { isSigned } from '../store/book-remarks';
import { appendRun } from '../store/book-runs';
import {
  insertBook,
  saveBook,
  saveBookFigures,
  type BookCheck,
  type BookRecord,
  type StoredBook,
} from '../store/books';
import type { Store } from '../store/store';
import { alertOnChanges, alertOnPastBreaches, reviseBreachAlerts } from './alerts';
import { breachSentences, earlyWarningSentences } from './breaches';
import type { Calculated } from './calculate';
import { followBookRename } from './dependants';
import type { CarriedOver } from './record/closes';
import { failureOf } from './status';
import type { BookId, BookOutcome } from './types';

const format = createFormat('en-US');

const describeVar = ({ summary }: BookRecord): string =>
  `${MEASURE_LABELS.var} ${format.money(summary.var, summary.currency ?? '')} as of ${summary.asOf}.`;

function describeRuns({ runs, revised, summary, figures }: Calculated): string[] {
  const period = periodName(figures.risk.basis.daysPerYear);
  const filled = runs.filter(({ asOf }) => !revised.has(asOf) && asOf < summary.asOf);
  const exceptions = runs.filter(({ row }) => hasException(row));
  const dates = (some: typeof runs): string => listSome(some, ({ asOf }) => asOf);
  return [
    ...(runs.at(-1)?.row?.open ? ['Some holdings have no price of that day.'] : []),
    ...(exceptions.length > 0 ? [`The loss exceeded the VaR on ${dates(exceptions)}.`] : []),
    ...(filled.length > 0 ? [`Filled in ${plural(filled.length, `earlier ${period}`)}.`] : []),
    ...(revised.size > 0
      ? [`Revised the run of ${dates(runs.filter(({ asOf }) => revised.has(asOf)))}.`]
      : []),
  ];
}

export function outcomeOf(
  id: BookId,
  book: BookRecord,
  result: 'updated' | 'unchanged',
  news: string[] = [],
): BookOutcome {
  const failure = failureOf(book);
  return {
    id,
    name: book.name,
    result: failure ? 'failed' : result,
    message:
      failure ??
      [
        describeVar(book),
        ...news,
        ...earlyWarningSentences(book).map((said) => `Early warning. ${said}`),
      ].join(' '),
    alert: null,
    breaches: breachSentences(book),
  };
}

export function saveCarriedOver(store: Store, id: BookId, carried: CarriedOver | null): void {
  if (!carried) return;
  appendRun(store, id, carried.run);
  appendPositions(store, id, carried.positions);
}

/** Stores what has changed of a book besides its figures. Call it inside a write. */
export function saveWithoutFigures(store: Store, before: StoredBook, now: BookRecord): BookOutcome {
  saveBook(store, before.id, now);
  followBookRename(store, before.id, before.name, now.name);
  reviseBreachAlerts(store, before.id, now);
  const alert = alertOnChanges(store, before.id, before, now);
  return { ...outcomeOf(before.id, now, failureOf(before) ? 'updated' : 'unchanged'), alert };
}

/** Stores a book that has been calculated, with its new runs. Call it inside a write. */
export function saveCalculated(
  store: Store,
  before: StoredBook | null,
  carried: CarriedOver | null,
  calculated: Calculated,
  check: Omit<BookCheck, 'stamp' | 'failure'>,
): BookOutcome {
  const { name, source, choices } = calculated.definition;
  const checked = { ...check, stamp: calculated.stamp, failure: null };
  const book = { name, source, choices, summary: calculated.summary, checked };
  const id = before?.id ?? insertBook(store, book);
  if (before) saveBook(store, id, book);
  if (before) followBookRename(store, id, before.name, name);
  saveCarriedOver(store, id, carried);
  const { exceptions, revised } = calculated;
  const unsigned = [...revised].filter((date) => isSigned(store, id, date));
  for (const entry of calculated.positions) appendPositions(store, id, entry);
  for (const run of calculated.runs) appendRun(store, id, run);
  saveBookFigures(store, id, calculated.figures);
  reviseBreachAlerts(store, id, book, calculated.runs);
  const past = alertOnPastBreaches(store, id, book, calculated.pastBreaches);
  return {
    ...outcomeOf(id, book, 'updated', [...describeRuns(calculated), ...(past ? [past] : [])]),
    alert: alertOnChanges(store, id, before, book),
    ...(exceptions.length > 0 && { exceptions }),
    ...(unsigned.length > 0 && { unsigned }),
  };
}
