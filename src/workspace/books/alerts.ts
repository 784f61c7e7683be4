// The user is told once of each breach and of each cause of a failure. Call these inside the write.
import { raiseAlert } from '../safety/alerts';
import type { BookRecord } from '../store/books';
import type { Store } from '../store/store';
import { breachesOf } from './breaches';
import type { PastBreach } from './record/past-breaches';
import { failureOf } from './status';
import type { BookId } from './types';

/** In the past tense, since the alert stays after the book is back inside. */
const breachTitle = (name: string): string => `${name} breached a limit`;
const releasedBreachTitle = (name: string): string => `${name} is over its limit`;
const failureTitle = (name: string): string => `The book ${name} could not be updated`;

function followRename(store: Store, id: BookId, from: string, to: string): void {
  const sql = 'UPDATE alerts SET title = ? WHERE book_id = ? AND title = ?';
  for (const title of [breachTitle, releasedBreachTitle, failureTitle])
    store.run(sql, title(to), id, title(from));
}

/** An alert of a failure goes with its cause. That of a breach stays until it is seen, since the breach did happen. */
function alertOnFailure(store: Store, bookId: BookId, before: BookRecord | null, now: BookRecord): void {
  const failure = failureOf(now);
  if (failure === (before && failureOf(before))) return;
  const title = failureTitle(now.name);
  store.run('DELETE FROM alerts WHERE book_id = ? AND title = ?', bookId, title);
  if (failure) raiseAlert(store, { title, body: failure, page: 'portfolio', bookId });
}

/** Gives the sentence that tells of the limits that are newly breached, if any are. */
export function alertOnChanges(
  store: Store,
  bookId: BookId,
  before: BookRecord | null,
  now: BookRecord,
): string | null {
  if (before && before.name !== now.name) followRename(store, bookId, before.name, now.name);
  alertOnFailure(store, bookId, before, now);
  const known = new Set(before ? breachesOf(before).map(({ id }) => id) : []);
  const clauses = breachesOf(now).flatMap(({ id, clause }) => (known.has(id) ? [] : clause));
  if (clauses.length === 0) return null;
  const said = `of ${now.summary.asOf} ${clauses.join(', and ')}.`;
  raiseAlert(store, { title: breachTitle(now.name), body: `As ${said}`, page: 'portfolio', bookId });
  return `${now.name}: as ${said}`;
}

/** Of those that are over by the last close, and so would raise no other alert. Gives the sentence, if there is one. */
export function alertOnPastBreaches(
  store: Store,
  bookId: BookId,
  now: BookRecord,
  breaches: PastBreach[],
): string | null {
  const lasting = new Set(breachesOf(now).map(({ id }) => id));
  const clauses = breaches.flatMap(({ id, asOf, clause }) =>
    lasting.has(id) ? [] : `as of ${asOf} ${clause}`,
  );
  if (clauses.length === 0) return null;
  const body = `A run that was calculated later shows a breach: ${clauses.join(', and ')}.`;
  raiseAlert(store, { title: breachTitle(now.name), body, page: 'portfolio', bookId });
  return body;
}

export function dropAlertsOf(store: Store, id: BookId): void {
  store.run('DELETE FROM alerts WHERE book_id = ?', id);
}
