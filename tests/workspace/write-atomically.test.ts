import { lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { writeAtomically } from '../../src/workspace/exports/write-atomically';
import { temporaryFolder } from '../workspace/folder';

test('a disk that fills half way spares the previous file and leaves no part of the new one', async () => {
  const folder = temporaryFolder();
  const path = join(folder, 'report.csv');
  writeFileSync(path, 'previous');
  const handle = await open(path);
  await handle.close();
  const filling = vi.spyOn(Object.getPrototypeOf(handle), 'writeFile').mockImplementation(async function () {
    await this.write('half');
    throw Object.assign(new Error('ENOSPC'), { code: 'ENOSPC' });
  });
  onTestFinished(() => filling.mockRestore());

  await expect(writeAtomically(path, 'the new report')).rejects.toThrow('the disk is full');
  expect(readdirSync(folder)).toEqual(['report.csv']);
  expect(readFileSync(path, 'utf8')).toBe('previous');
});

test.skipIf(process.platform === 'win32')(
  'a link stays a link, and a private file stays private',
  async () => {
    const folder = temporaryFolder();
    const [file, link] = [join(folder, 'file'), join(folder, 'link')];
    writeFileSync(file, 'old', { mode: 0o600 });
    symlinkSync(file, link);
    await writeAtomically(link, 'new');
    expect(lstatSync(link).isSymbolicLink()).toBe(true);
    expect([readFileSync(file, 'utf8'), statSync(file).mode & 0o777]).toEqual(['new', 0o600]);
  },
);

test('a folder is not replaced by a file', async () => {
  await expect(writeAtomically(temporaryFolder(), 'text')).rejects.toThrow('it is not a file');
});
