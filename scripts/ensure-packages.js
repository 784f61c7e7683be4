// Runs `npm ci` unless node_modules already holds what the lock file lists. It can import no package itself.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import './check-node.js';

const root = new URL('..', import.meta.url);

function packagesOf(lockFile) {
  const url = new URL(lockFile, root);
  return existsSync(url) ? JSON.parse(readFileSync(url, 'utf8')).packages : {};
}

const installed = packagesOf('node_modules/.package-lock.json');
const lacking = Object.entries(packagesOf('package-lock.json')).some(
  ([path, { version, optional }]) => path !== '' && !optional && installed[path]?.version !== version,
);

if (lacking) {
  console.error('Installing the npm packages that Volcast is built with.');
  // No package here needs its install script, and Volcast's own would build what the caller builds next.
  const command = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error';
  process.exit(spawnSync(command, { cwd: root, shell: true, stdio: 'inherit' }).status ?? 1);
}
