import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { readLinkedFile } from '../../src/workspace/sources';
import { temporaryFolder } from './folder';

vi.mock('node:fs', async (original) => {
  const fs = await original<typeof import('node:fs')>();
  return { ...fs, readFileSync: vi.fn(fs.readFileSync) };
});

function readWhile(interference: (path: string) => Buffer) {
  const path = join(temporaryFolder(), 'acme.csv');
  writeFileSync(path, 'Date,Close\n');
  vi.mocked(readFileSync).mockImplementationOnce(() => interference(path));
  return () => readLinkedFile(path);
}

test('a file that another program holds, as Excel does on Windows, is said to be locked', () => {
  const read = readWhile(() => {
    throw Object.assign(new Error('resource busy or locked'), { code: 'EBUSY' });
  });
  expect(read).toThrow(/acme.csv cannot be read: it is locked by another program/);
});

test('a file that grows while it is read is said to be half-written', () => {
  const read = readWhile((path) => {
    appendFileSync(path, '2024-01-02,10');
    return Buffer.from('Date,Close\n');
  });
  expect(read).toThrow(/still being written/);
});
