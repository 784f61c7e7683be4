import { resolve } from 'node:path';
import { parseArgs } from 'node:util';

export interface LaunchArguments {
  /** Files or folders to import. */
  paths: string[];
  workspace: string | null;
}

/** Chromium's own switches are passed over. Run from a checkout, the first name is the app's own folder. */
export function parseLaunchArguments(argv: string[], isPackaged: boolean, cwd: string): LaunchArguments {
  const { values, positionals } = parseArgs({
    args: argv.slice(1),
    options: { workspace: { type: 'string' }, require: { type: 'string', short: 'r' } },
    strict: false,
  });
  return {
    paths: positionals.slice(isPackaged ? 0 : 1).map((path) => resolve(cwd, path)),
    workspace: typeof values.workspace === 'string' ? resolve(cwd, values.workspace) : null,
  };
}
