// A workspace's books and their record, for programs. Books go by their names, and the work runs on the caller's thread.
import { resolve } from 'node:path';
import { InputError } from '../engine/errors';
import type { BookLedgerRow } from '../engine/portfolio/ledger';
import type { PositionsOptions } from '../imports/positions/types';
import { nameKey } from '../text';
import type { BookChanges, BookDetail, BookId, BookRow, RunDetail } from './books/types';
import type { Run } from './run';

export type BookOptions = Omit<BookChanges, 'positions' | 'of'>;

/** What `volcast update` and `volcast book` do. Close it when it is no longer needed. */
export interface OpenWorkspace {
  update(): Promise<Run>;
  books(): Promise<BookRow[]>;
  addBook(file: string, options?: BookOptions & { reading?: PositionsOptions }): Promise<BookRow[]>;
  addFirm(name: string, of: string[], options?: BookOptions): Promise<BookRow>;
  setBook(name: string, options: BookOptions): Promise<BookRow>;
  showBook(
    name: string,
    options?: { asOf?: string; revision?: number },
  ): Promise<BookDetail & { ledger: BookLedgerRow[] }>;
  sign(name: string, signature: { by: string; asOf?: string; comment?: string }): Promise<RunDetail>;
  explain(name: string, explanation: { asOf: string; text: string; by?: string }): Promise<void>;
  close(): void;
}

/** SQLite and the rest load only now, so a program that uses the engine alone needs neither. */
export async function openWorkspace(directory: string): Promise<OpenWorkspace> {
  const [{ connectWorkspace }, { inlineSpawner }, { serveWorkspace }] = await Promise.all([
    import('./index'),
    import('./pool/inline'),
    import('./worker'),
  ]);
  const spawn = inlineSpawner(serveWorkspace);
  const { call, close } = connectWorkspace({ directory: resolve(directory), spawn, size: 1, reserved: 0 });

  async function books(): Promise<BookRow[]> {
    for (const { id, outdated } of await call('book.list', null))
      if (outdated) await call('book.refresh', { id });
    return call('book.list', null);
  }

  async function idOf(name: string): Promise<BookId> {
    const book = (await books()).find((row) => nameKey(row.name) === nameKey(name));
    if (book) return book.id;
    throw new InputError('no-such-book', `The workspace in ${directory} has no book "${name}".`);
  }

  return {
    books,
    close,
    update: () => call('workspace.update', { trigger: 'command-line' }),
    addBook: (path, { reading = {}, ...options } = {}) =>
      call('book.add', { ...options, positions: { kind: 'file', path, options: reading } }),
    addFirm: async (name, of, options) =>
      call('book.addFirm', { ...options, name, of: await Promise.all(of.map(idOf)) }),
    setBook: async (name, options) => call('book.set', { ...options, id: await idOf(name) }),
    sign: async (name, signature) => call('book.sign', { ...signature, id: await idOf(name) }),
    explain: async (name, explanation) =>
      void (await call('book.explain', { ...explanation, id: await idOf(name) })),
    async showBook(name, { asOf, revision } = {}) {
      const id = await idOf(name);
      return {
        ...(await call('book.detail', { id, asOf, revision })),
        ledger: await call('book.ledger', { id, asOf }),
      };
    },
  };
}
