import { cpSync, existsSync, linkSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeExport } from '../../src/workspace/exports';
import { connect, dates, openDesk, prices } from './desk';
import { temporaryFolder } from './folder';
import { csv } from './prices';

test('no export lands on a file that the workspace reads or is made of, however it is named', async () => {
  const desk = openDesk();
  const { workspace, folder, directory } = desk;
  const at = (name: string) => join(folder, name);
  await desk.link('ACME');
  await workspace.call('instrument.remove', { id: await desk.link('Gone') });
  await desk.link('Missing');
  rmSync(at('Missing.csv'));
  desk.write(`run-${dates[399]}.csv`, csv(dates, { Run: prices }, 0, 400));
  await desk.add('run-*.csv', 'Run');
  const path = desk.write('positions.csv', 'Instrument,Value\nACME,1000\n');
  await workspace.call('book.add', { positions: { kind: 'file', path, options: {} } });
  symlinkSync(folder, at('alias'));
  linkSync(at('ACME.csv'), at('hard.csv'));

  const refusals = {
    'ACME.csv': /the prices of ACME/,
    'alias/ACME.csv': /the prices of ACME/,
    'hard.csv': /the prices of ACME/,
    'positions.csv': /the positions of/,
    'Gone.csv': /brought back/,
    'Missing.csv': /the prices of Missing/,
    'run-2031-01-02.csv': /dated files/,
    'workspace/workspace.sqlite': /own file/,
    'alias/workspace/workspace.sqlite-wal': /own file/,
  };
  for (const [name, cause] of Object.entries(refusals))
    await expect(writeExport(workspace, at(name), 'export'), name).rejects.toThrow(cause);
  await expect(workspace.call('backup.create', { path: at('Missing.csv') })).rejects.toThrow(/Missing/);
  expect(existsSync(at('Missing.csv'))).toBe(false);
  await writeExport(workspace, at('trades.csv'), 'export');
  expect(readFileSync(at('trades.csv'), 'utf8')).toBe('export');

  workspace.close();
  const moved = join(temporaryFolder(), 'moved');
  cpSync(folder, moved, { recursive: true, filter: (name) => !name.endsWith('alias') });
  const there = connect(directory.replace(folder, moved));
  await expect(writeExport(there, join(moved, 'positions.csv'), 'export')).rejects.toThrow(
    /the positions of/,
  );
});
