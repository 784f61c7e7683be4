import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { RuntimeError } from './errors';

export function hasCommand(name: string): boolean {
  return (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, name)));
}

/** Runs a command to its end and returns what it printed. */
export function runQuietly(command: string, args: string[], cwd?: string): string {
  // On Windows npm is a batch file, which only a shell can start.
  const shell = process.platform === 'win32' && command === 'npm';
  const result = spawnSync(command, args, { cwd, shell, encoding: 'utf8', maxBuffer: 2 ** 26 });
  if (result.status === 0) return result.stdout;
  const cause = result.error?.message ?? result.stderr.trim().split('\n').slice(-8).join('\n');
  throw new RuntimeError(`\`${command} ${args.join(' ')}\` failed:\n${cause}`);
}
