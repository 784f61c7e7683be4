import { InputError } from '../../engine/errors';
import type { FitOptions, Warning } from '../../engine/types';
import type { Review } from '../../findings/types';
import type { Selection } from '../../imports/types';
import { nameKey } from '../../text';
import type { InstrumentId, InstrumentRow, HeldPosition, Source } from '../types';
import type { Store } from './store';

/** The figures of an instrument's row, stored so that listing a workspace computes nothing. */
export type Summary = Pick<
  InstrumentRow,
  | 'model'
  | 'choice'
  | 'levelUnit'
  | 'lastDate'
  | 'daysPerYear'
  | 'volatility'
  | 'sparkline'
  | 'risk'
  | 'positionRisk'
  | 'heldRisk'
  | 'converged'
  | 'warnings'
> & {
  // An instrument of format 1 has these from its next update.
  review?: Review;
  /** When its next values are due. */
  due?: string[];
  /** The last date of its prices, where an end date stops the fit before it. */
  dataEnd?: string;
  /** Its forecast has no ledger row yet. */
  isUnrecorded?: true;
  /** These are the figures of an earlier release's `auto`. */
  isOutdated?: true;
  /** The rows of its file that failed an update. It counts only while `failure` is its message. */
  fault?: Warning;
  lineage?: Lineage;
};

/** Since its revision `since`, an instrument's known days have changed by rounding alone, but for those `restated`. */
export interface Lineage {
  since: number;
  /** The days from `from` on differ from those of `revision` and of every revision before it. */
  restated: { revision: number; from: string }[];
}

/** What a fit depends on or gives. It is written as a whole, and each write raises the revision. */
export interface InstrumentState {
  source: Source;
  options: FitOptions;
  selection: Selection;
  position: HeldPosition | null;
  summary: Summary;
  /** That of the file as last taken in; null where the next update must look at it in any case. */
  fingerprint: string | null;
  /** When a new day last came in, as an ISO instant. */
  changedAt: string;
  /** The cause, while the last update has failed. */
  failure: string | null;
}

export interface StoredInstrument extends InstrumentState {
  id: InstrumentId;
  name: string;
  revision: number;
  alertThreshold: number | null;
}

const JSON_COLUMNS = ['source', 'options', 'selection', 'position', 'summary'] as const;
type JsonColumn = (typeof JSON_COLUMNS)[number];
type Row = Omit<StoredInstrument, JsonColumn> & Record<JsonColumn, string>;

const STATE_COLUMNS = `fingerprint, changed_at, failure, ${JSON_COLUMNS.join(', ')}`;
const SELECT = `SELECT id, name, revision, alert_threshold AS alertThreshold, fingerprint, changed_at AS changedAt,
  failure, ${JSON_COLUMNS.join(', ')} FROM instruments`;

const stateValues = (state: InstrumentState): (string | null)[] => [
  state.fingerprint,
  state.changedAt,
  state.failure,
  ...JSON_COLUMNS.map((column) => JSON.stringify(state[column])),
];

function select(store: Store, clause: string, ...values: (string | number)[]): StoredInstrument[] {
  return store.all<Row>(`${SELECT} ${clause}`, ...values).map((row) => ({
    ...row,
    ...(Object.fromEntries(JSON_COLUMNS.map((column) => [column, store.parse(row[column])])) as Pick<
      StoredInstrument,
      JsonColumn
    >),
  }));
}

export const listInstruments = (store: Store): StoredInstrument[] => select(store, 'ORDER BY name_key');

/** An instrument's file, without the figures that take long to read. The sample has no path. */
export interface InstrumentLink extends Pick<StoredInstrument, 'id' | 'name' | 'fingerprint'> {
  path: string | null;
  seriesName: string | null;
  sheet: string | null;
}

export function listLinks(store: Store): InstrumentLink[] {
  const field = (path: string): string => `iif(json_valid(source), source ->> '${path}', NULL)`;
  const sql = `SELECT id, name, fingerprint, ${field('$.path')} AS path, ${field('$.seriesName')} AS seriesName,
    ${field('$.readOptions.sheet')} AS sheet FROM instruments ORDER BY name_key`;
  return store.all<InstrumentLink>(sql);
}

/** Undefined once the instrument has been removed. */
export const revisionOf = (store: Store, id: InstrumentId): number | undefined =>
  store.all<{ revision: number }>('SELECT revision FROM instruments WHERE id = ?', id)[0]?.revision;

export const findInstrument = (store: Store, id: InstrumentId): StoredInstrument | undefined =>
  select(store, 'WHERE id = ?', id)[0];

export const findByName = (store: Store, name: string): StoredInstrument | undefined =>
  select(store, 'WHERE name_key = ?', nameKey(name))[0];

export function getInstrument(store: Store, id: InstrumentId): StoredInstrument {
  const instrument = findInstrument(store, id);
  if (!instrument)
    throw new InputError('no-instrument', 'This instrument has been removed from the workspace.');
  return instrument;
}

export function hasEverHeldAnInstrument(store: Store): boolean {
  return store.all(`SELECT 1 FROM sqlite_sequence WHERE name = 'instruments'`).length > 0;
}

export function insertInstrument(store: Store, name: string, state: InstrumentState): InstrumentId {
  return store.run(
    `INSERT INTO instruments (name, name_key, revision, ${STATE_COLUMNS}) VALUES (?, ?, 1, ?, ?, ?, ?, ?, ?, ?, ?)`,
    name,
    nameKey(name),
    ...stateValues(state),
  );
}

export function saveState(store: Store, id: InstrumentId, state: InstrumentState): void {
  store.run(
    `UPDATE instruments SET revision = revision + 1, (${STATE_COLUMNS}) = (?, ?, ?, ?, ?, ?, ?, ?) WHERE id = ?`,
    ...stateValues(state),
    id,
  );
}

/** For figures that follow from what is stored already: the revision stays, and a newer one is left alone. */
export function saveSummary(store: Store, { id, revision, summary }: StoredInstrument): void {
  store.run(
    'UPDATE instruments SET summary = ? WHERE id = ? AND revision = ?',
    JSON.stringify(summary),
    id,
    revision,
  );
}

/** Records a look at the file that changed no figure. */
export function saveCheck(
  store: Store,
  id: InstrumentId,
  check: Pick<InstrumentState, 'fingerprint' | 'failure'>,
): void {
  store.run(
    'UPDATE instruments SET fingerprint = ?, failure = ? WHERE id = ?',
    check.fingerprint,
    check.failure,
    id,
  );
}

/** The file has moved, so that the last update did not find it is no longer news. */
export function savePath(store: Store, id: InstrumentId, path: string): void {
  store.run(
    `UPDATE instruments SET revision = revision + 1, failure = NULL, source = json_set(source, '$.path', ?) WHERE id = ?`,
    ...[path, id],
  );
}

export function saveName(store: Store, id: InstrumentId, name: string): void {
  store.run('UPDATE instruments SET name = ?, name_key = ? WHERE id = ?', name, nameKey(name), id);
}

export function saveAlertThreshold(store: Store, id: InstrumentId, threshold: number | null): void {
  store.run('UPDATE instruments SET alert_threshold = ? WHERE id = ?', threshold, id);
}
