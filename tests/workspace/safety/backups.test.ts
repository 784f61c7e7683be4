import {
  closeSync,
  openSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from '@photostructure/sqlite';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { localDate } from '../../../src/engine/calendar/days';
import { withStore } from '../../../src/workspace/safety/contents';
import { BACKUPS_KEPT } from '../../../src/workspace/safety/limits';
import { removeKeeping } from '../../../src/workspace/safety/removed';
import { backUpDay } from '../../../src/workspace/store/daily-backup';
import { dailyPath, listBackups } from '../../../src/workspace/store/folder';
import { Store } from '../../../src/workspace/store/store';
import { expectRefusal, json, volcast } from '../../cli/volcast';
import { connect } from '../desk';
import { temporaryFolder } from '../folder';
import { RELEASED, rowsOf, usedWorkspace } from './support';

afterEach(() => void vi.useRealTimers());

const dailies = (directory: string) => listBackups(directory).filter(({ kind }) => kind === 'daily');
const names = async (workspace: ReturnType<typeof connect>) =>
  (await workspace.call('instrument.list', null)).map(({ name }) => name);
const ALL = ['ACME', 'Bolt', 'Gone', 'returns', 'Société'];

test.runIf(process.platform === 'linux')(
  'a closed store frees its file at once, though its statements live',
  () => {
    const { path, directory } = usedWorkspace();
    const store = new Store(directory);
    store.revision();
    expect(() => renameSync(path, `${path}.moved`)).toThrow('EBUSY');
    store.close();
    renameSync(path, `${path}.moved`);
    expect(readdirSync(directory).filter((name) => /-(wal|shm)$/.test(name))).toEqual([]);
  },
);

describe('the daily backup', () => {
  test("holds the workspace as it was before the day's first change, and reading makes none", async () => {
    const { directory, path } = usedWorkspace();
    const before = rowsOf(path);
    const workspace = connect(directory);
    await names(workspace);
    expect(dailies(directory)).toEqual([]);
    await workspace.call('instrument.rename', { id: 1, name: 'First' });
    await connect(directory).call('instrument.rename', { id: 1, name: 'Second' });
    expect(dailies(directory).map(({ path }) => rowsOf(path))).toEqual([before]);
  });

  test('is made each day by a program that keeps running, and only the newest are kept', async () => {
    const { directory } = usedWorkspace();
    const workspace = connect(directory);
    vi.useFakeTimers({ toFake: ['Date'] });
    for (let day = 1; day <= 10; day++) {
      vi.setSystemTime(new Date(2031, 0, day, 6, 30));
      await workspace.call('instrument.rename', { id: 1, name: `Day ${day}` });
    }
    const kept = dailies(directory).map(({ path }) => /Day \d+/.exec(rowsOf(path).instruments[0])?.[0]);
    expect(kept).toEqual([9, 8, 7, 6, 5, 4, 3].map((day) => `Day ${day}`));
  });

  test('of a large workspace is the oldest one brought up to date, and as whole as a copy', () => {
    const { directory, path } = usedWorkspace();
    const reused = [];
    for (let day = 10; day < 10 + 2 * BACKUPS_KEPT.daily + 3; day++) {
      withStore(directory, (store) => {
        store.run(
          `INSERT INTO ledger (instrument_id, as_of, recorded_at, entry) VALUES (1, '2031-01-${day}', '', '{}')`,
        );
        store.run('UPDATE instruments SET alert_threshold = ?', day);
        if (day === 19) store.write(() => removeKeeping(store, 'instrument', 2));
      });
      rmSync(dailyPath(directory, localDate(new Date())), { force: true });
      const oldest = dailies(directory).at(-1)?.path;
      const inode = oldest && statSync(oldest).ino;
      backUpDay(directory, `2031-01-${day}`, 0);
      if (statSync(dailyPath(directory, `2031-01-${day}`)).ino === inode) reused.push(day);
      expect(rowsOf(dailyPath(directory, `2031-01-${day}`))).toEqual(rowsOf(path));
    }
    // One from before a removal has rows that must go, so it is no place to start from.
    expect(reused).toEqual([17, 18, 26]);
  });

  test('that cannot be written holds up no change, and raises an alert that names its file', async () => {
    const { directory } = usedWorkspace();
    writeFileSync(join(directory, 'backups'), '');
    const warn = vi.spyOn(console, 'warn').mockReturnValue();
    const workspace = connect(directory);
    await workspace.call('instrument.rename', { id: 1, name: 'Renamed' });
    const { alerts } = await workspace.call('alerts.list', null);
    expect(alerts).toMatchObject([
      { body: expect.stringContaining(dailyPath(directory, localDate(new Date()))) },
    ]);
    expect(warn).toHaveBeenCalledOnce();
    warn.mockRestore();
  });
});

describe('backup', () => {
  test('has what is committed, even in the log, and nothing of a write that is under way', async () => {
    const { directory, folder, path } = usedWorkspace();
    const workspace = connect(directory);
    await workspace.call('instrument.rename', { id: 1, name: 'Logged' });
    const committed = rowsOf(path);
    const writer = new DatabaseSync(path);
    writer.exec(`BEGIN IMMEDIATE; UPDATE instruments SET name = 'Unfinished'`);
    const saved = await json('backup', join(folder, "desk's copy.sqlite"), '--workspace', directory);
    writer.close();
    expect(saved).toMatchObject({ instruments: 5, books: 0, damaged: [] });
    expect(rowsOf(saved.path)).toEqual(committed);
  });

  test('replaces an earlier backup, and no other file', async () => {
    const { directory, folder, path } = usedWorkspace();
    const save = (path: string) => connect(directory).call('backup.create', { path });
    await save(join(folder, 'copy'));
    await save(join(folder, 'copy'));
    writeFileSync(join(folder, 'prices.csv'), 'Date,Close\n');
    await expect(save(join(folder, 'prices.csv'))).rejects.toThrow(/prices\.csv.*not an earlier backup/);
    for (const own of [path, `${path}-wal`]) await expect(save(own)).rejects.toThrow(/workspace's own file/);
    await expect(save(join(folder, 'absent', 'copy'))).rejects.toThrow(/folder does not exist/);
    expect(readFileSync(join(folder, 'prices.csv'), 'utf8')).toBe('Date,Close\n');
  });

  test.runIf(process.platform === 'linux')(
    'over one that is held open names it, and leaves it whole',
    async () => {
      const { directory, folder } = usedWorkspace();
      const save = () => connect(directory).call('backup.create', { path: join(folder, 'copy') });
      const { path } = await save();
      const [before, held] = [rowsOf(path), openSync(path, 'r')];
      await expect(save()).rejects.toThrow(`${path} cannot be written (EBUSY)`);
      closeSync(held);
      expect([rowsOf(path), readdirSync(folder).sort()]).toEqual([before, ['copy', 'workspace']]);
    },
  );

  test('of a mistyped folder is refused, and makes no workspace there', async () => {
    const folder = temporaryFolder();
    await expectRefusal(
      ['backup', join(folder, 'copy'), '--workspace', join(folder, 'typo')],
      /no workspace/,
    );
    expect(readdirSync(folder)).toEqual([]);
  });
});

describe('restore', () => {
  test('works under a running program, which goes on with it, and keeps what it replaces', async () => {
    const { directory, folder, path } = usedWorkspace();
    const running = connect(directory);
    const saved = await running.call('backup.create', { path: join(folder, 'copy') });
    await running.call('instrument.remove', { id: 2 });
    const [replaced, revision] = [rowsOf(path), await running.call('workspace.revision', null)];

    const { kept } = await json('restore', saved.path, '--workspace', directory);
    expect(rowsOf(path)).toEqual(rowsOf(saved.path));
    expect(rowsOf(kept)).toEqual(replaced);
    expect(await names(running)).toEqual(ALL);
    expect(await running.call('workspace.revision', null)).toBeGreaterThan(revision);

    await running.call('backup.restore', { path: kept });
    expect(rowsOf(path)).toEqual(replaced);
    expect(() => withStore(directory, (store) => store.run(`UPDATE ledger SET entry = ''`))).toThrow(/never/);
  });

  test('stops a result that was worked out from the workspace before it', async () => {
    const { directory } = usedWorkspace();
    const earlier = new Store(directory);
    await connect(directory).call('backup.restore', { path: null });
    expect(() => earlier.write(() => null)).toThrow(/restored from a backup while this was running/);
    earlier.close();
  });

  test("takes the release's database into a new folder, and leaves it as it is", async () => {
    const [from, workspace] = [join(RELEASED, 'workspace.sqlite'), connect(join(temporaryFolder(), 'new'))];
    const copy = join(temporaryFolder(), 'copy');
    writeFileSync(copy, readFileSync(from));
    expect(await workspace.call('backup.restore', { path: copy })).toMatchObject({
      kept: null,
      instruments: 5,
    });
    expect(await names(workspace)).toEqual(ALL);
    expect(readFileSync(copy).equals(readFileSync(from))).toBe(true);
  });

  test.each<[string, (bytes: Buffer) => Buffer, RegExp]>([
    ['an empty file', () => Buffer.alloc(0), /not a backup/],
    ['a price file', () => Buffer.from('Date,Close\n'.repeat(100)), /not a backup/],
    ['half a backup', (bytes) => bytes.subarray(0, bytes.length / 2), /damaged/],
    ['a page overwritten', (bytes) => bytes.fill(0xab, 3 * 4096, 4 * 4096), /damaged/],
    ['a newer format', (bytes) => (bytes.writeUInt32BE(99, 60), bytes), /newer version/],
  ])('refuses %s, and changes nothing', async (_, spoil, cause) => {
    const { directory, folder, path } = usedWorkspace();
    const before = [rowsOf(path), listBackups(directory)];
    writeFileSync(join(folder, 'bad'), spoil(readFileSync(path)));
    await expect(connect(directory).call('backup.restore', { path: join(folder, 'bad') })).rejects.toThrow(
      cause,
    );
    expect([rowsOf(path), listBackups(directory)]).toEqual(before);
  });
});

describe('a database that is lost', () => {
  const LOSSES: [string, (path: string) => void, RegExp][] = [
    ['deleted', (path) => rmSync(path), /is missing/],
    ['emptied', (path) => writeFileSync(path, ''), /has been emptied/],
    ['overwritten', (path) => writeFileSync(path, 'x'.repeat(9000)), /is damaged/],
  ];

  test.each(LOSSES)(
    '%s is not made anew, and the backup that is offered restores it',
    async (_, lose, cause) => {
      const { directory, path } = usedWorkspace();
      withStore(directory, (store) => store.write(() => null));
      lose(path);
      const left = existsSync(path) ? readFileSync(path) : null;
      const workspace = connect(directory);
      const { message } = await workspace.call('workspace.open', null).catch((error) => error);
      expect(message).toMatch(cause);
      expect(message).toContain(dailyPath(directory, localDate(new Date())));
      expect((await workspace.call('workspace.verify', null)).damaged).toMatchObject([{ kind: 'workspace' }]);

      const { kept } = await workspace.call('backup.restore', {
        path: dailyPath(directory, localDate(new Date())),
      });
      expect(kept && readFileSync(kept)).toEqual(left);
      expect(await names(workspace)).toEqual(ALL);
    },
  );

  test('in part is restored even where a running program holds it open', async () => {
    const { directory, path } = usedWorkspace();
    withStore(directory, (store) => store.write(() => null));
    writeFileSync(path, readFileSync(path).fill(0xab, 30 * 4096, 60 * 4096));
    const running = connect(directory);
    await running.call('workspace.revision', null);
    await connect(directory).call('backup.restore', { path: dailyPath(directory, localDate(new Date())) });
    expect(await running.call('workspace.verify', null)).toMatchObject({ ok: true, instruments: 5 });
    expect(await names(running)).toEqual(ALL);
  });

  test('is told from a folder that was never used, even after a single command', async () => {
    const directory = join(temporaryFolder(), 'workspace');
    mkdirSync(directory);
    expect(await json('list', '--workspace', directory)).toEqual([]);
    rmSync(join(directory, 'workspace.sqlite'));
    expect(await volcast('list', '--workspace', directory)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('is missing'),
    });
  });
});
