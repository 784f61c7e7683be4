import { cpSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { describe, expect, test } from 'vitest';
import { localDate } from '../../../src/engine/calendar/days';
import { bookLedger } from '../../../src/workspace/books/record/ledger';
import { describeBook } from '../../../src/workspace/books/view';
import { saveBackup } from '../../../src/workspace/safety/backup';
import { withStore } from '../../../src/workspace/safety/contents';
import { verifyWorkspace } from '../../../src/workspace/safety/verify';
import { backUpDay } from '../../../src/workspace/store/daily-backup';
import { databasePath, listBackups } from '../../../src/workspace/store/folder';
import { CLI, start } from '../../cli/volcast';
import { dates, openDesk } from '../desk';
import { temporaryFolder } from '../folder';
import { releasedWorkspace, rowsOf, usedWorkspace } from './support';

const KILLER = new URL('kill-at.js', import.meta.url).href;

interface Case {
  /** Holds `workspace`, and is copied for each attempt. */
  folder: string;
  args: string[];
  /** Names the state that an attempt left, which must be one of `states`. */
  judge(directory: string): string | undefined;
  states: string[];
}

const stateOf = (path: string, states: Record<string, unknown>) =>
  Object.keys(states).find((name) => isDeepStrictEqual(states[name], rowsOf(path)));

/** A workspace with a backup beside it, and a change since. */
function changedSinceBackup() {
  const { folder, directory, path } = usedWorkspace();
  const older = rowsOf(saveBackup(directory, join(folder, 'copy')).path);
  withStore(directory, (store) => store.write(() => store.run('UPDATE instruments SET alert_threshold = 7')));
  return { folder, states: { older, newer: rowsOf(path) } };
}

const CASES: Record<string, () => Case | Promise<Case>> = {
  'a migration'() {
    const { folder, path } = releasedWorkspace();
    const states = { released: rowsOf(path), migrated: rowsOf(usedWorkspace().path) };
    const ledgerAndTables = ({ ledger, ...rest }) => JSON.stringify([ledger, Object.keys(rest)]);
    const judge = (directory: string) =>
      Object.keys(states).find(
        (name) => ledgerAndTables(states[name]) === ledgerAndTables(rowsOf(databasePath(directory))),
      );
    return { folder, args: ['list'], judge, states: Object.keys(states) };
  },

  "the day's backup and first change"() {
    const { folder } = usedWorkspace();
    const judge = (directory: string) => {
      const isBackedUp = listBackups(directory).some(({ kind }) => kind === 'daily');
      const { removed, instruments } = rowsOf(databasePath(directory));
      expect(removed.length + instruments.length).toBe(5);
      return removed.length > 0 ? (isBackedUp ? 'removed' : 'removed with no backup') : 'untouched';
    };
    return { folder, args: ['remove', 'ACME'], judge, states: ['untouched', 'removed'] };
  },

  async "a book's missed day and new day"() {
    const desk = openDesk();
    await desk.link('ACME');
    const positions = {
      kind: 'file',
      path: desk.write('book.csv', 'Instrument,Value\nACME,1000\n'),
      options: {},
    } as const;
    const [{ id }] = await desk.workspace.call('book.add', { positions });
    desk.writePrices('ACME', 0, 402);
    backUpDay(desk.directory, localDate(new Date()));
    desk.workspace.close();
    const judge = (directory: string) =>
      withStore(directory, (store) => {
        const days = bookLedger(store, id).map(({ asOf }) => asOf);
        expect(describeBook(store, id).risk.asOf).toBe(days.at(-1));
        return days.join();
      });
    return {
      folder: desk.folder,
      args: ['update'],
      judge,
      states: [dates[399], dates.slice(399, 402).join()],
    };
  },

  'a backup over an earlier one'() {
    const { folder, states } = changedSinceBackup();
    const judge = (directory: string) => stateOf(join(directory, '../copy'), states);
    return { folder, args: ['backup', 'copy'], judge, states: ['older', 'newer'] };
  },

  'a restore'() {
    const { folder, states } = changedSinceBackup();
    const judge = (directory: string) => {
      const state = stateOf(databasePath(directory), states);
      const kept = listBackups(directory).filter(({ kind }) => kind === 'before-restore');
      if (state === 'older') expect(kept.map(({ path }) => stateOf(path, states))).toEqual(['newer']);
      return state;
    };
    return { folder, args: ['restore', 'copy'], judge, states: ['newer', 'older'] };
  },
};

async function attempt({ folder, args, judge }: Case, command: string[], env = {}) {
  const copy = temporaryFolder();
  cpSync(folder, copy, { recursive: true });
  const directory = join(copy, 'workspace');
  const inCopy = args.map((arg) => (existsSync(join(copy, arg)) ? join(copy, arg) : arg));
  const { status, stderr } = await start([...inCopy, '--workspace', directory], env, command).ended;
  const state = judge(directory);
  const leftovers = readdirSync(copy, { recursive: true }).filter((name) => name.includes('.partial'));
  expect(verifyWorkspace(directory).damaged).toEqual([]);
  return { status, stderr, state, leftovers, copy };
}

describe.each(Object.keys(CASES))('%s', (name) => {
  test('killed at any step leaves the old state or the new, whole', async () => {
    const prepared = await CASES[name]();
    const left = [];
    for (let step = 1; ; step++) {
      const command = [process.execPath, '--import', KILLER, CLI];
      const { status, stderr, state } = await attempt(prepared, command, { KILL_AT: String(step) });
      expect(stderr).toBe('');
      if (status === 0) break;
      left.push(state);
    }
    expect([...new Set(left)]).toEqual(prepared.states);
  });

  test.skipIf(process.platform === 'win32')('on a full disk names its file and changes nothing', async () => {
    const prepared = await CASES[name]();
    const limited = ['bash', '-c', 'ulimit -f 40; exec "$@"', 'bash', process.execPath, CLI];
    const { status, stderr, state, leftovers, copy } = await attempt(prepared, limited);
    expect({ status, state, leftovers }).toEqual({ status: 1, state: prepared.states[0], leftovers: [] });
    expect(stderr).toContain(copy);
    expect(stderr).toMatch(/^volcast: .* cannot be written .*free space.*\n$/);
  });
});

test.skipIf(process.platform === 'win32')(
  'on a full disk a book is still shown, as it was stored',
  async () => {
    const desk = openDesk();
    const id = await desk.link('ACME');
    const path = desk.write('book.csv', 'Instrument,Value\nACME,1000\n');
    const [book] = await desk.workspace.call('book.add', { positions: { kind: 'file', path, options: {} } });
    await desk.workspace.call('instrument.refit', { id, options: { variance: 'gjr' } });
    desk.workspace.close();
    for (const blocks of [0, 40]) {
      const limited = ['bash', '-c', `ulimit -f ${blocks}; exec "$@"`, 'bash', process.execPath, CLI];
      const args = ['book', 'show', 'book', '--json', '--workspace', desk.directory];
      const { status, stdout, stderr } = await start(args, {}, limited).ended;
      expect(stderr).toMatch(/shown as it was last stored.*free space/);
      expect([status, JSON.parse(stdout)]).toMatchObject([0, { var: book.var, outdated: true }]);
    }
  },
);
