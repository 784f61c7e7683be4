import { hash } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { defaultWorkspaceDirectory } from '../../src/workspace/location';
import { withConnection } from '../../src/workspace/store/connection';
import { MIGRATIONS } from '../../src/workspace/store/migrations';
import { beginRun, listRuns, logOutcome } from '../../src/workspace/store/runs';
import { Store } from '../../src/workspace/store/store';
import { temporaryFolder } from './folder';

/** A copy of the database file alone, on which this process holds no connection. */
function copyOf(folder: string, change = (bytes: Buffer) => bytes) {
  const copy = temporaryFolder();
  const path = join(copy, 'workspace.sqlite');
  writeFileSync(path, change(readFileSync(join(folder, 'workspace.sqlite'))));
  return { folder: copy, path };
}

function workspaceWithOneRun(change?: (bytes: Buffer) => Buffer) {
  const folder = temporaryFolder();
  const store = new Store(folder);
  store.write(() => beginRun(store, 'manual'));
  store.close();
  return copyOf(folder, change);
}

const sql = (path: string, statement: string) =>
  withConnection(path, {}, (database) => database.all<object>(statement.replace('PRAGMA ', '$&file.')));

const contents = (folder: string) =>
  readdirSync(folder)
    .filter((name) => !name.endsWith('-shm') && statSync(join(folder, name)).size > 0)
    .map((name) => [name, hash('sha256', readFileSync(join(folder, name)))]);

function expectRefusedUntouched(folder: string, code: string) {
  const before = contents(folder);
  const open = () => {
    const store = new Store(folder);
    try {
      store.verify();
    } finally {
      store.close();
    }
  };
  expect(open).toThrow(expect.objectContaining({ name: 'InputError', code }));
  expect(contents(folder)).toEqual(before);
}

test('a new workspace is in WAL mode, at the latest format, and whole in its one file once closed', () => {
  const { path } = workspaceWithOneRun();
  expect(sql(path, 'PRAGMA journal_mode')).toEqual([{ journal_mode: 'wal' }]);
  expect(sql(path, 'PRAGMA user_version')).toEqual([{ user_version: MIGRATIONS.length }]);
  expect(sql(path, 'SELECT trigger FROM runs')).toEqual([{ trigger: 'manual' }]);
});

describe('refused and left untouched', () => {
  test('a workspace from a newer version, with its log', () => {
    const { folder, path } = workspaceWithOneRun();
    sql(path, 'PRAGMA user_version = 99');
    expectRefusedUntouched(folder, 'workspace-newer');
  });

  test.each<[string, (bytes: Buffer) => Buffer]>([
    ['a text file', () => Buffer.from('Date,Close\n'.repeat(100))],
    ['half a file', (bytes) => bytes.subarray(0, bytes.length / 2)],
    ['a page overwritten', (bytes) => bytes.fill(0xab, 3 * 4096, 4 * 4096)],
  ])('%s', (_, damage) => {
    expectRefusedUntouched(workspaceWithOneRun(damage).folder, 'workspace-damaged');
  });

  test("another program's database", () => {
    const folder = temporaryFolder();
    sql(join(folder, 'workspace.sqlite'), 'CREATE TABLE recipes (name TEXT)');
    expectRefusedUntouched(folder, 'workspace-damaged');
  });

  test('a file in place of the folder', () => {
    expect(() => new Store(workspaceWithOneRun().path)).toThrow(/not a folder/);
  });
});

describe('migration', () => {
  const addNote = `ALTER TABLE runs ADD COLUMN note TEXT DEFAULT 'migrated'`;

  test('keeps the data, and first makes one backup in the old format', () => {
    const { folder, path } = workspaceWithOneRun();
    new Store(folder, [...MIGRATIONS, [addNote]]).close();
    new Store(folder, [...MIGRATIONS, [addNote]]).close();
    expect(sql(path, 'SELECT trigger, note FROM runs')).toEqual([{ trigger: 'manual', note: 'migrated' }]);

    const backups = readdirSync(folder).filter((name) => name.endsWith('.backup'));
    expect(backups).toHaveLength(1);
    const restored = temporaryFolder();
    writeFileSync(join(restored, 'workspace.sqlite'), readFileSync(join(folder, backups[0])));
    const store = new Store(restored);
    expect(listRuns(store, 5)).toMatchObject([{ trigger: 'manual' }]);
    store.close();
  });

  test('one that fails half way leaves the old format whole', () => {
    const { folder, path } = workspaceWithOneRun();
    expect(() => new Store(folder, [...MIGRATIONS, [addNote, 'DROP TABLE nothing_here']])).toThrow(
      /nothing_here/,
    );
    expect(sql(path, 'PRAGMA user_version')).toEqual([{ user_version: MIGRATIONS.length }]);
    expect(Object.keys(sql(path, 'SELECT * FROM runs')[0])).not.toContain('note');
  });

  test('an older version that is still running stops using the workspace', () => {
    const { folder } = workspaceWithOneRun();
    const older = new Store(folder);
    older.revision();
    new Store(folder, [...MIGRATIONS, [addNote]]).close();
    expect(() => older.write(() => beginRun(older, 'manual'))).toThrow(/newer version/);
    older.close();
  });
});

test("a connection sees another's write in the revision, and nothing of one that failed", () => {
  const { folder } = workspaceWithOneRun();
  const [app, commandLine] = [new Store(folder), new Store(folder)];
  const before = app.revision();
  expect(() =>
    commandLine.write(() => beginRun(commandLine, 'manual') + commandLine.run('not sql')),
  ).toThrow();
  expect([app.revision(), listRuns(app, 9).length]).toEqual([before, 1]);
  commandLine.write(() => beginRun(commandLine, 'command-line'));
  expect(app.revision()).toBeGreaterThan(before);
  app.close();
  commandLine.close();
});

test('old runs keep their failures, and drop the instruments that had nothing new', () => {
  const store = new Store(temporaryFolder());
  const outcome = { name: 'Acme', newDays: 0, message: '', alert: null, repeated: false };
  store.write(() => {
    for (let i = 0; i < 201; i++) {
      const run = beginRun(store, 'schedule');
      logOutcome(store, run, { ...outcome, id: 1, result: 'unchanged' });
      logOutcome(store, run, { ...outcome, id: 2, result: 'failed' });
    }
  });
  const oldest = listRuns(store, 1000).slice(-2);
  expect(oldest.map(({ outcomes }) => outcomes.map(({ result }) => result).sort())).toEqual([
    ['failed', 'unchanged'],
    ['failed'],
  ]);
  store.close();
});

test("the default folder is under Electron's for the app's data, unless VOLCAST_WORKSPACE is set", () => {
  expect(defaultWorkspaceDirectory({ XDG_CONFIG_HOME: '/config' }, 'linux')).toBe(
    join('/config', 'Volcast', 'workspace'),
  );
  const windows = { APPDATA: temporaryFolder(), LOCALAPPDATA: temporaryFolder() };
  expect(defaultWorkspaceDirectory(windows, 'win32')).toBe(
    join(windows.LOCALAPPDATA, 'Volcast', 'workspace'),
  );
  const roaming = join(windows.APPDATA, 'Volcast', 'workspace');
  new Store(roaming).close();
  expect(defaultWorkspaceDirectory(windows, 'win32')).toBe(roaming);
  expect(defaultWorkspaceDirectory({}, 'darwin')).toContain(
    join('Library', 'Application Support', 'Volcast'),
  );
  expect(defaultWorkspaceDirectory({ VOLCAST_WORKSPACE: process.cwd() }, 'linux')).toBe(process.cwd());
});
