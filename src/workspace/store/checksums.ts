// SQLite cannot tell that a digit has changed on the disk. So every table has a checksum for each instrument or
// book that it holds rows of. Triggers keep it, and a new table is covered without any code of its own.
import { createHash } from 'node:crypto';
import { quoted, type Connection, type Value } from './connection';

/** These carry hashes of their own, which are checked as they are read, or are logs that no figure rests on. */
const EXEMPT = `'checksums', 'workspace', 'histories', 'latest_prices', 'posteriors', 'removed', 'days_in_use',
  'runs', 'outcomes', 'alerts'`;
const DIGEST_BYTES = 6;
const MODULUS = 2 ** (8 * DIGEST_BYTES);

interface Covered {
  table: string;
  columns: string[];
  /** Whose rows they are, and the column that says so. Null for a table of the whole workspace. */
  owner: { kind: 'instrument' | 'book'; column: string } | null;
  /**
   * With one row for each owner, the checksum lists a digest of each column, so that a damaged value stays
   * damaged until it is itself replaced. Otherwise it is the sum of the rows' digests.
   */
  isSingle: boolean;
}

export interface Mismatch {
  table: string;
  owner: { kind: 'instrument' | 'book'; id: number } | null;
}

function coveredTables(database: Connection): Covered[] {
  const rows = database.all<{ table: string; columns: string; key: string | null }>(
    `SELECT t.name AS "table", group_concat(c.name ORDER BY c.cid) AS columns, group_concat(iif(c.pk, c.name, NULL)) AS key
     FROM file.sqlite_schema t, pragma_table_info(t.name, 'file') c
     WHERE t.type = 'table' AND t.name NOT GLOB 'sqlite_*' AND t.name NOT IN (${EXEMPT}) GROUP BY t.name`,
  );
  return rows.map(({ table, key, ...row }) => {
    const columns = row.columns.split(',');
    const [owner = null] = (['book', 'instrument'] as const).flatMap((kind) => {
      const column = table === `${kind}s` ? 'id' : `${kind}_id`;
      return columns.includes(column) ? { kind, column } : [];
    });
    return { table, columns, owner, isSingle: key === owner?.column };
  });
}

function digestOf(values: Value[]): number {
  const hash = createHash('sha256');
  for (const value of values) hash.update(value instanceof Uint8Array ? value : `${typeof value}${value}\0`);
  return hash.digest().readUIntBE(0, DIGEST_BYTES);
}

/** `values` holds the row before and after. */
function withColumns(checksum: Value, ...values: Value[]): string {
  const count = values.length / 2;
  const kept = checksum === null ? [] : String(checksum).split(' ');
  return values
    .slice(count)
    .map((value, i) => (value === values[i] && kept[i]) || digestOf([value]).toString(36))
    .join(' ');
}

function withRow(checksum: Value, sign: Value, ...values: Value[]): string {
  return String((Number(checksum) + MODULUS + Number(sign) * digestOf(values)) % MODULUS);
}

/** Makes this connection keep the checksums of all that it writes. Call it outside a transaction. */
export function keepChecksums(database: Connection): void {
  database.define('with_columns', withColumns);
  database.define('with_row', withRow);
  // Without it, the row that a REPLACE deletes fires no trigger.
  database.exec('PRAGMA recursive_triggers = ON');
  database.exec(coveredTables(database).flatMap(triggersOf).join(''));
}

function triggersOf({ table, columns, owner, isSingle }: Covered): string[] {
  const of = (row: string): string => columns.map((column) => `${row}.${quoted(column)}`).join();
  const ownerOf = (row: string): string => (owner ? `ifnull(${row}.${owner.column}, 0)` : '0');
  const where = (row: string): string => `WHERE table_name = '${table}' AND owner = ${ownerOf(row)}`;
  const change = (row: string, by: string, values: string): string =>
    `INSERT INTO checksums SELECT '${table}', ${ownerOf(row)}, ${by}((SELECT checksum FROM checksums ${where(row)}), ${values})
     WHERE true ON CONFLICT DO UPDATE SET checksum = excluded.checksum;`;
  const add = change('NEW', 'with_row', `1, ${of('NEW')}`);
  const subtract = change('OLD', 'with_row', `-1, ${of('OLD')}`);
  const bodies = isSingle
    ? {
        INSERT: change('NEW', 'with_columns', `${of('NEW')}, ${of('NEW')}`),
        UPDATE: change('NEW', 'with_columns', `${of('OLD')}, ${of('NEW')}`),
        DELETE: `DELETE FROM checksums ${where('OLD')};`,
      }
    : {
        INSERT: add,
        UPDATE: subtract + add,
        DELETE: `${subtract} DELETE FROM checksums ${where('OLD')} AND checksum = '0';`,
      };
  return Object.entries(bodies).map(
    ([event, body]) =>
      `CREATE TEMP TRIGGER ${quoted(`${table} ${event}`)} AFTER ${event} ON file.${quoted(table)} BEGIN ${body} END;`,
  );
}

/** By owner, from the rows as they are on the disk. */
function calculate(database: Connection, { table, owner, isSingle }: Covered): Map<number, string> {
  const checksums = new Map<number, string>();
  for (const row of database.prepare(`SELECT * FROM file.${quoted(table)}`).iterate()) {
    const id = Number(owner && row[owner.column]);
    const values = Object.values(row) as Value[];
    const before = checksums.get(id) ?? null;
    checksums.set(id, isSingle ? withColumns(null, ...values, ...values) : withRow(before, 1, ...values));
  }
  return checksums;
}

/** After a migration, which may have reshaped any row. */
export function resetChecksums(database: Connection): void {
  if (database.all(`SELECT 1 FROM file.sqlite_schema WHERE name = 'checksums'`).length === 0) return;
  database.exec('DELETE FROM checksums');
  for (const covered of coveredTables(database))
    for (const [owner, checksum] of calculate(database, covered))
      database.prepare('INSERT INTO checksums VALUES (?, ?, ?)').run(covered.table, owner, checksum);
}

export function findMismatches(database: Connection): Mismatch[] {
  return coveredTables(database).flatMap((covered) => {
    const { table, owner } = covered;
    const found = calculate(database, covered);
    const sql = 'SELECT owner AS id, checksum FROM checksums WHERE table_name = ?';
    const kept = new Map(
      database.all<{ id: number; checksum: string }>(sql, table).map(({ id, checksum }) => [id, checksum]),
    );
    return [...new Set([...found.keys(), ...kept.keys()])]
      .filter((id) => found.get(id) !== kept.get(id))
      .map((id) => ({ table, owner: owner && id > 0 ? { kind: owner.kind, id } : null }));
  });
}
