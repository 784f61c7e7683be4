import { resolve } from 'node:path';
import { InputError } from '../../engine/errors';
import { plural } from '../../text';
import { isFolder } from '../../workspace/sources/listing';
import { change } from '../change';
import { EXIT, type ExitStatus } from '../exit';
import type { Invocation } from '../options/flags';
import { toReadOptions } from '../options/reading-flags';
import { complain, print } from '../output';
import { withWorkspace } from '../workspace';

export async function relink(
  invocation: Invocation<{ replaceHistory?: boolean; moved?: string }>,
): Promise<ExitStatus | undefined> {
  const { args, flags } = invocation;
  if (args.length !== (flags.moved === undefined ? 2 : 0))
    throw new InputError('bad-options', 'Give either an instrument and its new file, or --moved OLD=NEW.');
  if (flags.moved !== undefined) return followFolder(invocation, flags.moved);
  const link = { path: resolve(args[1]), seriesName: flags.series, readOptions: toReadOptions(flags) };
  await change(invocation, (workspace, { id }) =>
    workspace.call('instrument.relink', { id, ...link, replaceHistory: flags.replaceHistory }),
  );
}

/** A folder's own name may hold `=`, so the cut is made where a folder follows it. */
function splitMove(move: string): { from: string; to: string } {
  const cuts = [...move.matchAll(/(?<=.)=(?=.)/g)].map(({ index }) => ({
    from: move.slice(0, index),
    to: resolve(move.slice(index + 1)),
  }));
  if (cuts.length === 0)
    throw new InputError('bad-options', `--moved needs two folders, as OLD=NEW, not ${move}.`);
  return cuts.find(({ to }) => isFolder(to)) ?? cuts[0];
}

async function followFolder(invocation: Invocation, move: string): Promise<ExitStatus> {
  const folders = splitMove(move);
  const result = await withWorkspace(invocation, (workspace) =>
    workspace.call('workspace.relinkMoved', folders),
  );
  await print(invocation.flags.json, result, () => [
    `Moved ${plural(result.moved.length, 'link')} to ${folders.to}. To read the files: volcast update`,
  ]);
  for (const { name, path } of result.missing) complain(`${name} keeps its old link: there is no ${path}.`);
  return result.missing.length > 0 ? EXIT.failed : EXIT.done;
}
