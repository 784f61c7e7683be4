import { pathToFileURL } from 'node:url';
import { DatabaseSync, type StatementSyncInstance } from '@photostructure/sqlite';

export type Value = string | number | null | Uint8Array;

export const LOCK_WAIT_MS = 30_000;

const CREATE = /\bCREATE\s+(?:UNIQUE\s+)?(?:TABLE|INDEX|TRIGGER|VIEW)\s+(?:IF\s+NOT\s+EXISTS\s+)?/gi;

/** SQLite finds a table by its bare name in any attached file, but creates one only where it is told to. */
const inFile = (sql: string): string => sql.replace(CREATE, '$&file.');

export const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;

/**
 * A database file that is really closed by `close`.
 *
 * The driver cannot finalize a statement, so its own close keeps the file open until the last one has been
 * collected, and Windows lets no one rename or delete an open file. The file is therefore attached, as
 * `file`, to a database in memory: detaching releases it at once. A pragma must name it: `PRAGMA file.…`.
 */
export class Connection {
  /** It takes no locks and sees no later change, so it needs no file beside the database. */
  readonly isImmutable: boolean;
  private readonly database;
  private readonly statements = new Map<string, StatementSyncInstance>();
  private readonly attached: string[] = [];

  constructor(
    readonly path: string,
    { readOnly = false, immutable = false } = {},
  ) {
    this.isImmutable = immutable;
    this.database = new DatabaseSync(':memory:', { readOnly, timeout: LOCK_WAIT_MS });
    try {
      this.attach(immutable ? `${pathToFileURL(path).href}?immutable=1` : path, 'file');
    } catch (error) {
      this.database.close();
      throw error;
    }
  }

  get inTransaction(): boolean {
    return this.database.isTransaction;
  }

  attach(path: string, schema: string): void {
    // Through `exec`, whose errors carry SQLite's code.
    this.database.exec(`ATTACH '${path.replaceAll("'", "''")}' AS ${schema}`);
    this.attached.push(schema);
  }

  exec(sql: string): void {
    this.database.exec(inFile(sql));
  }

  /** Gives SQL a function of any number of values. */
  define(name: string, work: (...values: Value[]) => Value): void {
    this.database.function(name, { varargs: true }, work);
  }

  prepare(sql: string): StatementSyncInstance {
    let statement = this.statements.get(sql);
    if (!statement) this.statements.set(sql, (statement = this.database.prepare(inFile(sql))));
    return statement;
  }

  all<Row>(sql: string, ...values: Value[]): Row[] {
    return this.prepare(sql).all(...values) as Row[];
  }

  /** The first column of the first row. */
  value<T>(sql: string, ...values: Value[]): T | undefined {
    const [row] = this.all<Record<string, T>>(sql, ...values);
    return row && Object.values(row)[0];
  }

  transaction<T>(mode: 'DEFERRED' | 'IMMEDIATE', work: () => T): T {
    this.database.exec(`BEGIN ${mode}`);
    try {
      const result = work();
      this.database.exec('COMMIT');
      return result;
    } catch (error) {
      if (this.inTransaction) this.database.exec('ROLLBACK');
      throw error;
    }
  }

  close(): void {
    if (!this.database.isOpen) return;
    try {
      for (const schema of this.attached) this.database.exec(`DETACH ${schema}`);
    } finally {
      this.database.close();
    }
  }
}

export function withConnection<T>(
  path: string,
  options: { readOnly?: boolean },
  use: (connection: Connection) => T,
): T {
  const connection = new Connection(path, options);
  try {
    return use(connection);
  } finally {
    connection.close();
  }
}
