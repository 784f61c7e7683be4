import { resolve } from 'node:path';
import { InputError } from '../../engine/errors';
import { listNames, plural } from '../../text';
import { isFolder } from '../../workspace/sources/listing';
import { EXIT, type ExitStatus } from '../exit';
import type { Invocation } from '../options/flags';
import { toReadOptions } from '../options/reading-flags';
import { complain, print } from '../output';
import { rowsText } from '../text/rows';
import { findRows, change, ask } from '../workspace';

export async function relink(
  invocation: Invocation<{ replaceHistory?: boolean; moved?: string; undo?: boolean; all?: boolean }>,
): Promise<ExitStatus | undefined> {
  const { args, flags } = invocation;
  if (args.length !== (flags.moved !== undefined ? 0 : flags.undo ? 1 : 2)) {
    throw new InputError(
      'bad-options',
      'Give an instrument and its new file, an instrument and --undo, or --moved OLD=NEW.',
    );
  }
  if (flags.moved !== undefined) return followFolder(invocation, flags.moved);
  if (flags.undo) {
    await change(invocation, (workspace, { id }) => workspace.call('instrument.undoReplace', { id }));
    return;
  }
  const request = {
    path: resolve(args[1]),
    seriesName: flags.series,
    readOptions: toReadOptions(flags),
    replaceHistory: flags.replaceHistory,
    wholeFile: flags.all,
  };
  const [{ id }] = await findRows(invocation, args.slice(0, 1));
  const row = await ask(invocation, 'instrument.relink', { id, ...request });
  await print(flags.json, row, () => [
    ...rowsText([row]),
    row.followed.length > 0 ? `Linked to the same file with it: ${listNames(row.followed)}.` : '',
    flags.replaceHistory ? 'To bring the former prices back: volcast relink NAME --undo' : '',
  ]);
  for (const { name, message } of row.left) complain(`${name} keeps its old link. ${message}`);
  return flags.all && row.left.length > 0 ? EXIT.failed : EXIT.done;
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
  const result = await ask(invocation, 'workspace.relinkMoved', folders);
  await print(invocation.flags.json, result, () => [
    `Moved ${plural(result.moved.length, 'link')} to ${folders.to}. To read the files: volcast update`,
  ]);
  for (const { name, path } of result.missing) complain(`${name} keeps its old link: there is no ${path}.`);
  return result.missing.length > 0 ? EXIT.failed : EXIT.done;
}
