import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { localDate } from '../../engine/calendar/days';
import { WorkError } from '../failure';
import { raiseAlert } from '../safety/alerts';
import { forgetExpired } from '../safety/removed';
import { findMismatches, keepChecksums, type Mismatch } from './checksums';
import { Connection, type Value } from './connection';
import { checkIntegrity } from './copy';
import { backUpDay } from './daily-backup';
import { damagedRecord, explain, isDamage, lost, newer } from './errors';
import { databasePath, isJustCreated, markAsUsed } from './folder';
import { MIGRATIONS } from './migrations';
import { openOrRead } from './open';
import type { Queries } from './queries';

/** Up to this size, reading every page takes a few milliseconds. */
const CHECKED_WHOLE_BYTES = 8n * 2n ** 20n;

/** One connection to a workspace. Any number may be open, in any number of processes. */
export class Store implements Queries {
  private readonly path: string;
  private readonly connection: Connection;
  private readonly inode: bigint | undefined;
  private readonly restoredWhenOpened: string | null;
  private verified = false;
  private hasWritten = false;
  private keepsChecksums = false;
  private backedUpOn: string | null = null;

  constructor(
    readonly directory: string,
    private readonly migrations = MIGRATIONS,
    backup?: string,
  ) {
    this.path = backup ?? databasePath(directory);
    this.connection = this.explained(() =>
      backup ? new Connection(backup, { readOnly: true }) : openOrRead(directory, migrations),
    );
    this.inode = this.file()?.ino;
    try {
      this.restoredWhenOpened = this.restoredAt();
    } catch (error) {
      this.connection.close();
      throw error;
    }
  }

  /** A backup at the present format, which can only be read. */
  static ofBackup(path: string): Store {
    return new Store(dirname(path), MIGRATIONS, path);
  }

  /** Whether the file has been moved, emptied, deleted or restored from a backup since it was opened. */
  wasReplaced(): boolean {
    try {
      return !this.isInPlace() || this.restoredAt() !== this.restoredWhenOpened;
    } catch {
      return true;
    }
  }

  /** A connection that was opened on a full disk sees no later change, and serves one job. */
  isSpent(): boolean {
    return this.connection.isImmutable || this.wasReplaced();
  }

  read<T>(work: () => T): T {
    return this.connection.inTransaction ? work() : this.transact('DEFERRED', work);
  }

  /** Everything written inside is stored, or none of it. The day's first write backs the workspace up first. */
  write<T>(work: () => T): T {
    const day = localDate(new Date());
    let warning: string | undefined;
    if (!this.keepsChecksums) this.explained(() => keepChecksums(this.connection));
    this.keepsChecksums = true;
    const result = this.transact('IMMEDIATE', () => {
      this.refuseIfReplaced();
      if (day !== this.backedUpOn) warning = this.beginDay(day);
      this.hasWritten = true;
      this.run('UPDATE workspace SET revision = revision + 1');
      return work();
    });
    if (day !== this.backedUpOn) markAsUsed(this.directory, { isNew: false });
    this.backedUpOn = day;
    if (warning) console.warn(warning);
    return result;
  }

  /**
   * Refuses a small file that is damaged anywhere. A large one is checked as it is backed up, so that a
   * change does not cost more as the ledger grows.
   */
  verify(): void {
    if (!this.verified && (this.file()?.size ?? 0n) <= CHECKED_WHOLE_BYTES)
      this.read(() => checkIntegrity(this.connection));
    this.verified = true;
  }

  /** Checks every page and every index, however long it takes. */
  verifyThoroughly(): void {
    this.read(() => checkIntegrity(this.connection, { thorough: true }));
  }

  /** The rows that are not as they were written. */
  mismatches(): Mismatch[] {
    return this.read(() => findMismatches(this.connection));
  }

  revision(): number {
    return this.own<number>('revision');
  }

  /** When a backup was last put in its place, as an ISO instant. */
  restoredAt(): string | null {
    return this.own<string | null>('restored_at');
  }

  all<Row>(sql: string, ...values: Value[]): Row[] {
    return this.read(() => this.connection.all<Row>(sql, ...values));
  }

  run(sql: string, ...values: Value[]): number {
    return Number(this.connection.prepare(sql).run(...values).lastInsertRowid);
  }

  parse<T>(json: string): T {
    try {
      return JSON.parse(json) as T;
    } catch {
      throw this.damaged('a stored record cannot be read');
    }
  }

  damaged(cause: string): Error {
    return damagedRecord(this.path, cause);
  }

  close(): void {
    try {
      // Another connection may outlast this one without ever closing. Folding the log in now lets the
      // database file be copied alone as soon as the work is done.
      if (this.hasWritten && this.isInPlace())
        this.connection.exec('PRAGMA busy_timeout = 0; PRAGMA file.wal_checkpoint(TRUNCATE)');
    } catch {
      // Nothing is lost: the log stays beside the file, and the next connection reads it.
    }
    this.connection.close();
  }

  private file(): { ino: bigint; size: bigint } | undefined {
    return statSync(this.path, { bigint: true, throwIfNoEntry: false });
  }

  private isInPlace(): boolean {
    const file = this.file();
    return file !== undefined && file.ino === this.inode && file.size > 0n;
  }

  private own<T>(column: string): T {
    const value = this.read(() => this.connection.value<T>(`SELECT ${column} FROM workspace`));
    if (value === undefined) throw this.damaged('its own record is missing');
    return value;
  }

  /** What is about to be written was calculated from a workspace that is no longer there. */
  private refuseIfReplaced(): void {
    if (!this.wasReplaced()) return;
    if (!this.file()?.size) throw lost(this.path);
    throw new WorkError(
      'workspace-restored',
      `${this.path} was restored from a backup while this was running, so its result was not stored. Try again.`,
    );
  }

  /** A backup that cannot be written does not hold up the day's figures. Gives the warning that it then raises. */
  private beginDay(day: string): string | undefined {
    let warning;
    try {
      if (!isJustCreated(this.directory)) backUpDay(this.directory, day);
    } catch (error) {
      if (isDamage(error)) throw error;
      const alert = { title: "Today's backup was not made", body: (error as Error).message };
      raiseAlert(this, alert);
      warning = `${alert.title}. ${alert.body}`;
    }
    forgetExpired(this, day);
    return warning;
  }

  private transact<T>(mode: 'DEFERRED' | 'IMMEDIATE', work: () => T): T {
    return this.explained(() =>
      this.connection.transaction(mode, () => {
        // A newer version may have migrated the workspace since this connection opened.
        const format = Number(this.connection.value('PRAGMA file.user_version'));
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
