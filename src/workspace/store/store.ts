import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { StatementSyncInstance } from '@photostructure/sqlite';
import { damaged, explain, newer } from './errors';
import { MIGRATIONS } from './migrations';
import { checkIntegrity, openDatabase, transaction, type Database } from './open';

type Value = string | number | null | Uint8Array;

const inodeOf = (path: string): bigint | undefined =>
  statSync(path, { bigint: true, throwIfNoEntry: false })?.ino;

/** One connection to a workspace. Any number may be open, in any number of processes. */
export class Store {
  private readonly path: string;
  private readonly database: Database;
  private readonly statements = new Map<string, StatementSyncInstance>();
  private readonly inode: bigint | undefined;
  private verified = false;
  private hasWritten = false;

  constructor(
    directory: string,
    private readonly migrations = MIGRATIONS,
  ) {
    this.path = join(directory, 'workspace.sqlite');
    this.database = this.explained(() => openDatabase(this.path, migrations));
    this.inode = inodeOf(this.path);
  }

  /** Whether the file has been moved, deleted or restored from a backup since it was opened. */
  wasReplaced(): boolean {
    return inodeOf(this.path) !== this.inode;
  }

  /** Everything read inside comes from one state of the workspace. */
  read<T>(work: () => T): T {
    return this.database.isTransaction ? work() : this.transact('DEFERRED', work);
  }

  /** Everything written inside is stored, or none of it. */
  write<T>(work: () => T): T {
    return this.transact('IMMEDIATE', () => {
      this.hasWritten = true;
      this.run('UPDATE workspace SET revision = revision + 1');
      return work();
    });
  }

  /** Refuses a damaged file. It reads every page, so it is done once, before the first write. */
  verify(): void {
    if (!this.verified) this.read(() => checkIntegrity(this.database, this.path));
    this.verified = true;
  }

  revision(): number {
    return this.read(() => this.all<{ revision: number }>('SELECT revision FROM workspace')[0].revision);
  }

  all<Row>(sql: string, ...values: Value[]): Row[] {
    return this.prepare(sql).all(...values) as Row[];
  }

  /** Gives the id of the row that was inserted, if one was. */
  run(sql: string, ...values: Value[]): number {
    return Number(this.prepare(sql).run(...values).lastInsertRowid);
  }

  parse<T>(json: string): T {
    try {
      return JSON.parse(json) as T;
    } catch {
      throw this.damaged('a stored record cannot be read');
    }
  }

  damaged(cause: string): Error {
    return damaged(this.path, cause);
  }

  close(): void {
    try {
      // The driver keeps the file open until its statements are collected. Folding the log in now lets
      // the database file be copied alone as soon as the work is done.
      if (this.hasWritten) this.database.exec('PRAGMA busy_timeout = 0; PRAGMA wal_checkpoint(TRUNCATE)');
    } catch {
      // Nothing is lost: the log stays beside the file, and the next connection reads it.
    }
    this.database.close();
  }

  private prepare(sql: string): StatementSyncInstance {
    const statement = this.statements.get(sql) ?? this.database.prepare(sql);
    this.statements.set(sql, statement);
    return statement;
  }

  private transact<T>(mode: 'DEFERRED' | 'IMMEDIATE', work: () => T): T {
    return this.explained(() =>
      transaction(this.database, mode, () => {
        // A newer version may have migrated the workspace since this connection opened.
        const [{ user_version: format }] = this.all<{ user_version: number }>('PRAGMA user_version');
        if (format > this.migrations.length) throw newer(this.path, format, this.migrations.length);
        return work();
      }),
    );
  }

  private explained<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw explain(error, this.path);
    }
  }
}
