import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { buildCached, cachePath } from './cache';
import { runQuietly } from './commands';
import { say } from './errors';
import { explainInstall, throughProxy, type InstallFailure } from './installer';

/** For a Volcast installed from npm, which has no `electron` package beside it. */
const ELECTRON_PACKAGE = 'electron@45';
const DOWNLOAD_LIMIT_MS = 10 * 60_000;

const ownCopy = (): string => cachePath('electron-45');

function packageFolder(): string {
  try {
    return dirname(createRequire(import.meta.url).resolve('electron/package.json'));
  } catch {
    return join(ownCopy(), 'node_modules', 'electron');
  }
}

/** Requiring `electron` would give the same path, but starts a download when the binary is not there. */
export function officialExecutable(): string | null {
  const pathFile = join(packageFolder(), 'path.txt');
  if (!existsSync(pathFile)) return null;
  const executable = join(packageFolder(), 'dist', readFileSync(pathFile, 'utf8'));
  return existsSync(executable) ? executable : null;
}

/** Runs Electron's own installer, which checks the hash. */
export async function downloadOfficial(): Promise<InstallFailure | null> {
  say('Downloading the official Electron binary.');
  if (!existsSync(packageFolder())) {
    await buildCached(ownCopy(), (scratch) => {
      writeFileSync(join(scratch, 'package.json'), '{}');
      runQuietly(
        'npm',
        ['install', '--no-global', '--ignore-scripts', '--no-audit', ELECTRON_PACKAGE],
        scratch,
      );
      return scratch;
    });
  }
  const { status, stderr, error } = spawnSync(process.execPath, [join(packageFolder(), 'install.js')], {
    encoding: 'utf8',
    env: throughProxy(process.env),
    timeout: DOWNLOAD_LIMIT_MS,
  });
  return status === 0 ? null : explainInstall(error?.message ?? stderr, process.platform);
}
