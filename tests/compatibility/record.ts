// Records what a release promised: npx tsx tests/compatibility/record.ts DIST COMMIT, where DIST is its build.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { namesExportedBy, surfaceOf } from './surface';

const dist = resolve(process.argv[2]);
const folder = mkdtempSync(join(tmpdir(), 'volcast-surface-'));
const volcast = (...args: string[]) =>
  Promise.resolve(
    spawnSync(process.execPath, [join(dist, 'cli.js'), ...args], { encoding: 'utf8', maxBuffer: 1e8 }),
  );
try {
  const names = namesExportedBy(readFileSync(join(dist, 'types', 'index.d.ts'), 'utf8'));
  const surface = { names, ...(await surfaceOf(dist, volcast, folder)) };
  writeFileSync(new URL(`released-${process.argv[3]}.json`, import.meta.url), JSON.stringify(surface));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
