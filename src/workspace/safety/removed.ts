// Removal takes a row out with all that cascades from it, and keeps those rows as one record. The tables are
// found through their foreign keys, so no query elsewhere needs to know. A migration that reshapes one of
// them must reshape these records too. A book's runs stay where they are until its record is forgotten.
import { InputError } from '../../engine/errors';
import { nameKey } from '../../text';
import { quoted, type Value } from '../store/connection';
import type { Queries } from '../store/queries';
import { DAYS_IN_USE_BEFORE_FORGETTING, DAYS_REMOVED_ARE_KEPT } from './limits';
import { checksumOf } from './row-checksum';
import type { Removed, RemovedKind, Returned } from './types';

const ROOTS: Record<RemovedKind, string> = { instrument: 'instruments', book: 'books' };

const DAYS: Record<RemovedKind, string> = {
  instrument: 'SELECT as_of FROM ledger WHERE instrument_id = ?',
  book: `SELECT DISTINCT as_of FROM (SELECT book_id, as_of FROM book_ledger UNION ALL SELECT book_id, as_of FROM book_runs)
    WHERE book_id = ?`,
};

type Row = Record<string, Value>;
type Kept = string | number | null | { base64: string };
interface KeptTable {
  table: string;
  columns: string[];
  rows: Kept[][];
}

const pack = (value: Value): Kept =>
  value instanceof Uint8Array ? { base64: Buffer.from(value).toString('base64') } : value;
const unpack = (value: Kept): Value =>
  typeof value === 'object' && value !== null ? Buffer.from(value.base64, 'base64') : value;

function daysAfter(instant: string | number, days: number): string {
  const date = new Date(instant);
  date.setUTCDate(date.getUTCDate() + days);
  return date.toISOString();
}

/** Call it inside a write. Gives the id of the record, or null if the thing had gone already. */
export function removeKeeping(store: Queries, kind: RemovedKind, id: number): number | null {
  const [root] = store.all<{ name: string }>(`SELECT name FROM ${ROOTS[kind]} WHERE id = ?`, id);
  if (!root) return null;
  const tables = collect(store, ROOTS[kind], 'id = ?', id);
  const [{ ledgerDays }] = store.all<{ ledgerDays: number }>(
    `SELECT count(*) AS ledgerDays FROM (${DAYS[kind]})`,
    id,
  );
  store.run(`DELETE FROM ${ROOTS[kind]} WHERE id = ?`, id);
  const kept = JSON.stringify(tables);
  return store.run(
    'INSERT INTO removed (kind, name, removed_at, ledger_days, seal, tables) VALUES (?, ?, ?, ?, ?, ?)',
    ...[kind, root.name, new Date().toISOString(), ledgerDays, checksumOf(kept), kept],
  );
}

/** The rows of `table` that meet the condition, then those that belong to them. */
function collect(store: Queries, table: string, condition: string, id: number): KeptTable[] {
  const rows = store.all<Row>(`SELECT * FROM ${quoted(table)} WHERE ${condition}`, id);
  if (rows.length === 0) return [];
  const children = store.all<{ child: string; from: string; to: string }>(
    `SELECT t.name AS child, group_concat(k."from") AS "from", group_concat(coalesce(k."to", 'rowid')) AS "to"
     FROM file.sqlite_schema t, pragma_foreign_key_list(t.name, 'file') k
     WHERE t.type = 'table' AND k."table" = ? AND k.on_delete = 'CASCADE' GROUP BY t.name, k.id`,
    table,
  );
  return [
    { table, columns: Object.keys(rows[0]), rows: rows.map((row) => Object.values(row).map(pack)) },
    ...children.flatMap(({ child, from, to }) =>
      collect(store, child, `(${from}) IN (SELECT ${to} FROM ${quoted(table)} WHERE ${condition})`, id),
    ),
  ];
}

/** Newest first. */
export function listRemoved(store: Queries): Removed[] {
  const sql = `SELECT id, kind, name, removed_at AS removedAt, ledger_days AS ledgerDays
    FROM removed ORDER BY id DESC`;
  return store
    .all<Omit<Removed, 'keptUntil'>>(sql)
    .map((row) => ({ ...row, keptUntil: daysAfter(row.removedAt, DAYS_REMOVED_ARE_KEPT) }));
}

/** Call it inside the day's first write. */
export function forgetExpired(store: Pick<Queries, 'run'>, day: string): void {
  store.run('INSERT OR IGNORE INTO days_in_use SELECT ?, id FROM removed ORDER BY id DESC LIMIT 1', day);
  store.run(
    'DELETE FROM removed WHERE removed_at < ? AND (SELECT count(*) FROM days_in_use WHERE last_removed_id >= id) >= ?',
    daysAfter(Date.now(), -DAYS_REMOVED_ARE_KEPT),
    DAYS_IN_USE_BEFORE_FORGETTING,
  );
  store.run('DELETE FROM days_in_use WHERE NOT EXISTS (SELECT 1 FROM removed WHERE id <= last_removed_id)');
}

export function readRemoved(store: Queries, id: number): Omit<Returned, 'id'> & { tables: KeptTable[] } {
  const [record] = store.all<Omit<Returned, 'id'> & { seal: number; tables: string }>(
    'SELECT kind, name, ledger_days AS ledgerDays, seal, tables FROM removed WHERE id = ?',
    id,
  );
  if (!record) {
    throw new InputError(
      'not-removed',
      `It has been brought back already, or was removed more than ${DAYS_REMOVED_ARE_KEPT} days ago.`,
    );
  }
  if (record.seal !== checksumOf(record.tables))
    throw store.damaged(`what was kept of ${record.name} has been changed`);
  return { ...record, tables: store.parse(record.tables) };
}

/** Call it inside a write. Ids are never given out twice, so it comes back under its own. */
export function bringBack(store: Queries, id: number): Returned {
  const { kind, name: formerName, ledgerDays, tables } = readRemoved(store, id);
  const name = freeName(store, kind, formerName);
  const [{ columns, rows }] = tables;
  rows[0][columns.indexOf('name')] = name;
  rows[0][columns.indexOf('name_key')] = nameKey(name);
  for (const { table, columns, rows } of tables) {
    const sql = `INSERT INTO ${quoted(table)} (${columns.map(quoted)}) VALUES (${columns.map(() => '?')})`;
    for (const row of rows) store.run(sql, ...row.map(unpack));
  }
  store.run('DELETE FROM removed WHERE id = ?', id);
  return { id: rows[0][columns.indexOf('id')] as number, kind, name, ledgerDays };
}

function freeName(store: Queries, kind: RemovedKind, wanted: string): string {
  for (let attempt = 0; ; attempt++) {
    const name = attempt === 0 ? wanted : `${wanted} (restored${attempt > 1 ? ` ${attempt}` : ''})`;
    if (store.all(`SELECT 1 FROM ${ROOTS[kind]} WHERE name_key = ?`, nameKey(name)).length === 0) return name;
  }
}
