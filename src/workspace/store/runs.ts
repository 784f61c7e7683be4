import type { Words } from '../../engine/findings/types';
import type { BookOutcome } from '../books/types';
import type { Run } from '../run';
import type { InstrumentId, UpdateOutcome } from '../types';
import type { Store } from './store';

/** Older runs keep only what changed or failed: a book checked every few minutes would fill the disk. */
const RUNS_KEPT_IN_FULL = 200;

const SELECT = 'SELECT id, trigger, started_at AS startedAt, ended_at AS endedAt, books FROM runs';

export function beginRun(store: Store, trigger: Run['trigger']): number {
  const id = store.run(
    'INSERT INTO runs (trigger, started_at) VALUES (?, ?)',
    trigger,
    new Date().toISOString(),
  );
  store.run(`DELETE FROM outcomes WHERE result = 'unchanged' AND run_id <= ?`, id - RUNS_KEPT_IN_FULL);
  return id;
}

/** A batch is run again if its worker died, and the first outcome of an instrument stands. */
export function logOutcome(store: Store, runId: number, outcome: UpdateOutcome): void {
  const { id, name, result, newDays, message, words, alert, repeated } = outcome;
  store.run(
    `INSERT INTO outcomes (run_id, instrument_id, name, result, new_days, message, words, alert, repeated)
     VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING`,
    ...[
      runId,
      id,
      name,
      result,
      newDays,
      message,
      words ? JSON.stringify(words) : null,
      alert,
      Number(repeated),
    ],
  );
}

/** Ends an outcome's message before `mark`, if it holds that. */
export function cutMessage(store: Store, runId: number, id: InstrumentId, mark: string): void {
  store.run(
    `UPDATE outcomes SET message = substr(message, 1, instr(message, ?) - 1)
     WHERE run_id = ? AND instrument_id = ? AND instr(message, ?) > 0`,
    ...[mark, runId, id, mark],
  );
}

/** Of the books, the log keeps those that changed or failed. */
export function endRun(store: Store, runId: number, books: BookOutcome[] = []): Run {
  const notable = books.filter(({ result }) => result !== 'unchanged');
  const kept = notable.length > 0 ? JSON.stringify(notable) : null;
  store.run('UPDATE runs SET ended_at = ?, books = ? WHERE id = ?', new Date().toISOString(), kept, runId);
  return { ...selectRuns(store, 'WHERE id = ?', runId)[0], ...(books.length > 0 && { books }) };
}

export function listRuns(store: Store, limit: number): Run[] {
  return store.read(() => selectRuns(store, 'ORDER BY id DESC LIMIT ?', limit));
}

export function getOutcomes(store: Store, runId: number): UpdateOutcome[] {
  return store
    .all<Omit<UpdateOutcome, 'words' | 'repeated'> & { words: string | null; repeated: number }>(
      `SELECT instrument_id AS id, name, result, new_days AS newDays, message, words, alert, repeated
       FROM outcomes WHERE run_id = ? ORDER BY name COLLATE NOCASE`,
      runId,
    )
    .map(({ words, ...row }) => ({
      ...row,
      repeated: row.repeated === 1,
      ...(words && { words: store.parse<Words>(words) }),
    }));
}

function selectRuns(store: Store, clause: string, value: number): Run[] {
  return store
    .all<Omit<Run, 'outcomes' | 'books'> & { books: string | null }>(`${SELECT} ${clause}`, value)
    .map(({ books, ...run }) => ({
      ...run,
      outcomes: getOutcomes(store, run.id),
      ...(books && { books: store.parse<BookOutcome[]>(books) }),
    }));
}
