import { resolve } from 'node:path';
import { InputError } from '../engine/errors';
import { listNames, nameKey } from '../text';
import { connectWorkspace, type Workspace } from '../workspace';
import { defaultWorkspaceDirectory } from '../workspace/location';
import type { OperationName, Operations } from '../workspace/operations';
import { inlineSpawner } from '../workspace/pool/inline';
import type { InstrumentRow } from '../workspace/types';
import type { Invocation } from './options/flags';
import { print } from './output';
import { rowsText } from './text/rows';
import { threadSpawner } from './threads';

interface Target {
  flags: { workspace?: string };
  workerScript: URL;
}

export const directoryOf = ({ flags }: Target): string =>
  resolve(flags.workspace ?? defaultWorkspaceDirectory());

/** With one core, the jobs run on this thread. Only a job that needs the store opens or creates it. */
export async function withWorkspace<T>(
  target: Target,
  use: (workspace: Workspace) => Promise<T>,
  cores = 1,
  inThreads = cores > 1,
): Promise<T> {
  const spawn = inThreads
    ? threadSpawner(target.workerScript)
    : inlineSpawner((await import('../workspace/worker')).serveWorkspace);
  const workspace = connectWorkspace({ directory: directoryOf(target), spawn, size: cores, reserved: 0 });
  try {
    if (inThreads) workspace.warm(cores);
    return await use(workspace);
  } finally {
    workspace.close();
  }
}

/** The instruments of these names, or all of them for no names. */
export async function findRows(target: Target, names: string[]): Promise<InstrumentRow[]> {
  const rows = await withWorkspace(target, (workspace) => workspace.call('instrument.list', null));
  if (names.length === 0) return rows;
  const byName = new Map(rows.map((row) => [nameKey(row.name), row]));
  const found = names.map((name) => {
    const row = byName.get(nameKey(name));
    if (row) return row;
    const held =
      rows.length > 0 ? `It holds ${listNames(rows, { shown: 12, quoted: true })}.` : 'It is empty.';
    throw new InputError(
      'no-instrument',
      `The workspace in ${directoryOf(target)} has no instrument "${name}". ${held}`,
    );
  });
  return [...new Set(found)];
}

export const emptyWorkspace = (target: Target): string =>
  `The workspace in ${directoryOf(target)} is empty. Link a file with: volcast add FILE`;

/** Changes the instrument that the first argument names, and prints its new row. */
export async function change(
  invocation: Invocation<{ position?: unknown }>,
  apply: (workspace: Workspace, row: InstrumentRow) => Promise<InstrumentRow>,
): Promise<void> {
  const [before] = await findRows(invocation, invocation.args.slice(0, 1));
  const row = await withWorkspace(invocation, (workspace) => apply(workspace, before));
  await print(invocation.flags.json, row, () => rowsText([row]));
}

/** For a command that is one operation. */
export const ask = <N extends OperationName>(
  target: Target,
  name: N,
  input: Operations[N]['input'],
): Promise<Operations[N]['output']> => withWorkspace(target, (workspace) => workspace.call(name, input));
