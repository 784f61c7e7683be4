import { execFileSync, execSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const RELEASED_COMMIT = '16f6809';
const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export const PRESENT = join(ROOT, 'dist/cli.js');

/** The command line of the released commit, built once with today's packages. VOLCAST_RELEASE names a build of it. */
export function buildRelease(): string {
  const folder =
    process.env.VOLCAST_RELEASE ?? join(ROOT, 'node_modules/.cache', `volcast-${RELEASED_COMMIT}`);
  const cli = join(folder, 'dist/cli.js');
  if (existsSync(cli)) return cli;
  if (process.env.VOLCAST_RELEASE)
    throw new Error(`VOLCAST_RELEASE names ${folder}, which has no dist/cli.js.`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const archive = execFileSync('git', ['archive', RELEASED_COMMIT], { cwd: ROOT, maxBuffer: 2 ** 28 });
  execFileSync('tar', ['-x'], { cwd: folder, input: archive });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  execSync('npm run build:node', { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] });
  return cli;
}
