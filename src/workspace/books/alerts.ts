// The user is told once of each breach and of each cause of a failure. Call these inside the write.
import { groupBy } from '../../engine/group-by';
import { bookAlertTitle } from '../../text/alerts';
import { dismissAlerts, raiseAlert } from '../safety/alerts';
import type { BookAlertFacts } from '../safety/types';
import type { NewRun } from '../store/book-runs';
import type { BookRecord } from '../store/books';
import type { Store } from '../store/store';
import { breachesOf } from './breaches';
import { closeOfNew } from './record/closes';
import { breachesAt, type PastBreach } from './record/past-breaches';
import { failureOf } from './status';
import type { BookId } from './types';

type BreachFacts = Extract<BookAlertFacts, { kind: 'breach' }>;

const presentBreaches = (book: BookRecord): PastBreach[] =>
  breachesOf(book).map((breach) => ({ ...breach, asOf: book.summary.asOf }));

/** "of 2024-06-20 the 99% VaR is …, and as of 2024-06-21 …." */
function clausesOf(breaches: PastBreach[]): string {
  const closes = [...groupBy(breaches, ({ asOf }) => asOf)].map(
    ([asOf, some]) => `of ${asOf} ${some.map(({ clause }) => clause).join(', and ')}`,
  );
  return `${closes.join(', and as ')}.`;
}

const bodyOf = ({ isLate, breaches }: BreachFacts): string =>
  `${isLate ? 'A run that was calculated later shows a breach: as' : 'As'} ${clausesOf(breaches)}`;

function raise(store: Store, id: BookId, name: string, facts: BookAlertFacts, body: string): void {
  raiseAlert(store, { title: bookAlertTitle(facts.kind, name), body }, { id, facts });
}

/** A breach's alert follows the standing run of its close: it takes a revision's figures, and goes if that ends the breach. */
export function reviseBreachAlerts(store: Store, bookId: BookId, now: BookRecord, runs: NewRun[] = []): void {
  const revised = new Map<string, () => PastBreach[]>(
    runs.map((run) => [run.asOf, () => (run.row ? breachesAt(closeOfNew(run, run.row)) : [])]),
  );
  const isUnrecorded = now.summary.isOutsideRecord;
  if (!isUnrecorded) revised.set(now.summary.asOf, () => presentBreaches(now));
  const sql = `SELECT id, facts FROM alerts WHERE book_id = ? AND json_array_length(facts, '$.breaches') > 0`;
  for (const alert of store.all<{ id: number; facts: string }>(sql, bookId)) {
    const told = store.parse<BreachFacts>(alert.facts);
    // A later close in the same breach has had no alert of its own.
    const lasting = told.isLate ? [] : presentBreaches(now);
    const breaches = told.breaches.flatMap((breach) => {
      const standing = told.isUnrecorded ? [] : revised.get(breach.asOf)?.();
      return standing ? ([...standing, ...lasting].find(({ id }) => id === breach.id) ?? []) : breach;
    });
    const facts = { ...told, breaches, isUnrecorded: told.isUnrecorded && isUnrecorded };
    if (breaches.length === 0) dismissAlerts(store, [alert.id]);
    else if (JSON.stringify(facts) !== alert.facts)
      store.run(
        'UPDATE alerts SET body = ?, facts = ? WHERE id = ?',
        bodyOf(facts),
        JSON.stringify(facts),
        alert.id,
      );
  }
}

/** An alert of a failure goes with its cause. */
function alertOnFailure(store: Store, bookId: BookId, before: BookRecord | null, now: BookRecord): void {
  const failure = failureOf(now);
  if (failure === (before && failureOf(before))) return;
  store.run(`DELETE FROM alerts WHERE book_id = ? AND facts ->> 'kind' = 'failure'`, bookId);
  if (failure) raise(store, bookId, now.name, { kind: 'failure' }, failure);
}

const notAmong = (breaches: PastBreach[], book: BookRecord | null): PastBreach[] => {
  const known = new Set(book ? breachesOf(book).map(({ id }) => id) : []);
  return breaches.filter(({ id }) => !known.has(id));
};

/** Gives the sentence that tells of the limits that are newly breached, if any are. */
export function alertOnChanges(
  store: Store,
  bookId: BookId,
  before: BookRecord | null,
  now: BookRecord,
): string | null {
  alertOnFailure(store, bookId, before, now);
  const facts: BreachFacts = {
    kind: 'breach',
    breaches: notAmong(presentBreaches(now), before),
    isUnrecorded: now.summary.isOutsideRecord,
  };
  if (facts.breaches.length === 0) return null;
  raise(store, bookId, now.name, facts, bodyOf(facts));
  return `${now.name}: as ${clausesOf(facts.breaches)}`;
}

/** Of those that are over by the last close, and so would raise no other alert. Gives the sentence, if there is one. */
export function alertOnPastBreaches(
  store: Store,
  bookId: BookId,
  now: BookRecord,
  breaches: PastBreach[],
): string | null {
  const facts: BreachFacts = { kind: 'breach', isLate: true, breaches: notAmong(breaches, now) };
  if (facts.breaches.length === 0) return null;
  raise(store, bookId, now.name, facts, bodyOf(facts));
  return bodyOf(facts);
}

export function dropAlertsOf(store: Store, id: BookId): void {
  store.run('DELETE FROM alerts WHERE book_id = ?', id);
}
