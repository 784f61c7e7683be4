// The user is told once of each breach and of each cause of a failure. Call these inside the write.
import type { LimitRemark } from '../../format/fund';
import { dismissAlerts, raiseAlert } from '../safety/alerts';
import type { NewRun } from '../store/book-runs';
import type { BookRecord } from '../store/books';
import type { Store } from '../store/store';
import { breachesOf } from './breaches';
import { closeOfNew } from './record/closes';
import { breachesAt, type PastBreach } from './record/past-breaches';
import { failureOf } from './status';
import type { BookId } from './types';

/** In the past tense, since the alert of one close stays when a later close is back inside. */
const breachTitle = (name: string): string => `${name} breached a limit`;
const releasedBreachTitle = (name: string): string => `${name} is over its limit`;
const failureTitle = (name: string): string => `The book ${name} could not be updated`;

function followRename(store: Store, id: BookId, from: string, to: string): void {
  const sql = 'UPDATE alerts SET title = ? WHERE book_id = ? AND title = ?';
  for (const title of [breachTitle, releasedBreachTitle, failureTitle])
    store.run(sql, title(to), id, title(from));
}

const CALCULATED_LATER = 'A run that was calculated later shows a breach: ';
const TOLD_OF_A_CLOSE = /[Aa]s of (\d{4}-\d\d-\d\d) (.*?)(?=, and as of \d|$)/g;

const clausesOf = (breaches: LimitRemark[]): string => breaches.map(({ clause }) => clause).join(', and ');

/** The body with each close's breaches as they now stand, or null if none does. `revised` has the closes that may have changed. */
function restated(body: string, revised: Map<string, () => LimitRemark[]>, now: BookRecord): string | null {
  const told = [...body.replace(/\.$/, '').matchAll(TOLD_OF_A_CLOSE)];
  if (told.length === 0) return body;
  const isLate = body.startsWith(CALCULATED_LATER);
  const parts = told.flatMap(([, asOf, said]) => {
    const breachesThen = revised.get(asOf);
    if (!breachesThen) return `of ${asOf} ${said}`;
    const isTold = ({ opening }: LimitRemark): boolean => said.includes(opening);
    const standing = breachesThen().filter(isTold);
    if (standing.length > 0) return `of ${asOf} ${clausesOf(standing)}`;
    // A later close in the same breach has had no alert of its own.
    const lasting = isLate ? [] : breachesOf(now).filter(isTold);
    return lasting.length > 0 ? `of ${now.summary.asOf} ${clausesOf(lasting)}` : [];
  });
  return parts.length > 0 ? `${isLate ? `${CALCULATED_LATER}as` : 'As'} ${parts.join(', and as ')}.` : null;
}

/** A breach's alert follows the standing run of its close: it takes a revision's figures, and goes if that ends the breach. */
export function reviseBreachAlerts(store: Store, bookId: BookId, now: BookRecord, runs: NewRun[] = []): void {
  const revised = new Map<string, () => LimitRemark[]>(
    runs.map((run) => [run.asOf, () => (run.row ? breachesAt(closeOfNew(run, run.row)) : [])]),
  );
  revised.set(now.summary.asOf, () => breachesOf(now));
  const alerts = store.all<{ id: number; body: string }>(
    'SELECT id, body FROM alerts WHERE book_id = ? AND (title LIKE ? OR title LIKE ?)',
    bookId,
    breachTitle('%'),
    releasedBreachTitle('%'),
  );
  for (const { id, body } of alerts) {
    const standing = restated(body, revised, now);
    if (standing === null) dismissAlerts(store, [id]);
    else if (standing !== body) store.run('UPDATE alerts SET body = ? WHERE id = ?', standing, id);
  }
}

/** An alert of a failure goes with its cause. */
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
  const body = `${CALCULATED_LATER}${clauses.join(', and ')}.`;
  raiseAlert(store, { title: breachTitle(now.name), body, page: 'portfolio', bookId });
  return body;
}

export function dropAlertsOf(store: Store, id: BookId): void {
  store.run('DELETE FROM alerts WHERE book_id = ?', id);
}
