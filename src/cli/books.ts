// Finding a stored book by its name, with figures that are up to date.
import { InputError } from '../engine/errors';
import { listNames, nameKey } from '../text';
import type { Workspace } from '../workspace';
import type { BookRow } from '../workspace/books/types';
import { toFailure } from '../workspace/failure';
import type { Invocation } from './options/flags';
import { complain, progressBar } from './output';
import { directoryOf } from './workspace';

export function withProgress(): { onProgress(step: { fraction: number }): void } {
  const draw = progressBar('Calculating');
  return { onProgress: ({ fraction }) => draw(fraction) };
}

/** Where nothing can be written, as on a full disk, the stored figures are still shown. */
async function refresh(workspace: Workspace, { id, name }: BookRow): Promise<void> {
  try {
    await workspace.call('book.refresh', { id }, withProgress());
  } catch (error) {
    const { code, message } = toFailure(error);
    if (code !== 'workspace-unwritable') throw error;
    complain(`${name} is shown as it was last stored, though its instruments have changed since. ${message}`);
  }
}

/** The list, after calculating again each book whose instruments have changed since. */
export async function currentRows(
  workspace: Workspace,
  isWanted: (row: BookRow) => boolean = () => true,
): Promise<BookRow[]> {
  const rows = await workspace.call('book.list', null);
  const outdated = rows.filter((row) => row.outdated && isWanted(row));
  for (const row of outdated) await refresh(workspace, row);
  return outdated.length > 0 ? workspace.call('book.list', null) : rows;
}

const isNamed =
  (name: string) =>
  (row: BookRow): boolean =>
    nameKey(row.name) === nameKey(name);

export function bookNamed(run: Invocation, rows: BookRow[], name = run.args[0]): BookRow {
  const row = rows.find(isNamed(name));
  if (row) return row;
  const names = listNames(rows, { shown: 12, quoted: true });
  const held = rows.length > 0 ? `It holds ${names}.` : 'Link one with: volcast book add FILE';
  throw new InputError('no-such-book', `The workspace in ${directoryOf(run)} has no book "${name}". ${held}`);
}

/** The book that the command names. */
export const currentBook = async (run: Invocation, workspace: Workspace): Promise<BookRow> =>
  bookNamed(run, await currentRows(workspace, isNamed(run.args[0])));

/** A list is parted by commas, which PowerShell hands over as spaces. A name may hold either. */
export function booksListed(run: Invocation, rows: BookRow[], list: string): BookRow[] {
  const byCommas = list.trim().split(/\s*,\s*/);
  const isKnown = (name: string): boolean => rows.some(isNamed(name));
  const names = [[list], byCommas, list.trim().split(/\s+/)].find((some) => some.every(isKnown)) ?? byCommas;
  return names.map((name) => bookNamed(run, rows, name));
}
