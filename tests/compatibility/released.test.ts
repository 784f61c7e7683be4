import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { volcast } from '../cli/in-process';
import { temporaryFolder } from '../workspace/folder';
import second from './released-16f6809.json';
import first from './released-9f2fc33.json';
import { namesExportedBy, surfaceOf } from './surface';

const ROOT = join(import.meta.dirname, '../..');

function lost(before: string[], now: string[]) {
  const kept = new Set(now.flatMap((entry) => [entry, entry.replace(/: \w+$/, ': any')]));
  return before.filter((entry) => !kept.has(entry));
}

const lostByKey = (before: Record<string, string[]>, now: Record<string, string[]>) =>
  Object.entries(before).flatMap(([key, entries]) =>
    lost(entries, now[key]).map((entry) => `${key} → ${entry}`),
  );

test('every export, flag, choice, JSON field and CSV column of the releases is still there', async () => {
  const now = await surfaceOf(join(ROOT, 'dist'), volcast, temporaryFolder());
  for (const released of [first, second]) {
    expect({
      names: lost(released.names, namesExportedBy(readFileSync(join(ROOT, 'src/index.ts'), 'utf8'))),
      exports: lost(released.exports, now.exports),
      flags: lostByKey(released.flags, now.flags),
      fields: lostByKey(released.fields, now.fields),
    }).toEqual({ names: [], exports: [], flags: [], fields: [] });
    expect(now.columns.slice(0, released.columns.length)).toEqual(released.columns);
  }
});
