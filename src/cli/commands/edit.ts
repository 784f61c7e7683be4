import { InputError } from '../../engine/errors';
import type { FitOptions } from '../../engine/types';
import type { Selection } from '../../imports/types';
import { DAYS_REMOVED_ARE_KEPT } from '../../workspace/safety/limits';
import type { PositionInput, InstrumentRow, HeldPosition } from '../../workspace/types';
import { confirmRemoval } from '../dependants';
import { toFitOptions, toImplied, toSelection, type Invocation } from '../options/flags';
import { given } from '../options/given';
import { print } from '../output';
import { findRows, withWorkspace, change } from '../workspace';

interface HoldingFlags {
  position?: number | 'none';
  dv01?: number;
  side?: HeldPosition['side'];
  currency?: string;
  alert?: number | 'none';
}

export const rename = (invocation: Invocation): Promise<void> =>
  change(invocation, (workspace, { id }) =>
    workspace.call('instrument.rename', { id, name: invocation.args[1] }),
  );

export function refit(invocation: Invocation<{ reset?: boolean }>): Promise<void> {
  const { flags } = invocation;
  return change(invocation, async (workspace, { id }) => {
    const stored = await workspace.call('instrument.detail', { id });
    const options = overlayOptions(stored.options, toFitOptions(flags));
    const selection = overlaySelection(flags.reset ? {} : stored.selection, toSelection(flags));
    return (await workspace.call('instrument.refit', { id, options, selection, implied: toImplied(flags) }))
      .row;
  });
}

/** A method's settings go with it, and the order goes with its variance model. */
function overlayOptions(stored: FitOptions, wanted: FitOptions): FitOptions {
  const { variance, order, dist, mean, prior, seed } = stored;
  const kept = wanted.method ? { variance, order, dist, mean, prior, seed } : stored;
  // What auto is free to choose is not pinned by the model before it.
  if (wanted.variance === 'auto')
    return given({ ...kept, order: undefined, dist: undefined, mean: undefined, ...wanted });
  return given({ ...kept, ...(wanted.variance && { order: undefined }), ...wanted });
}

/** A correction replaces an earlier one of its day, so that repeating a command splits nothing twice. */
function overlaySelection(stored: Selection, wanted: Selection): Selection {
  const added = wanted.corrections ?? [];
  const kept = (stored.corrections ?? []).filter(({ date }) => !added.some((each) => each.date === date));
  return { ...stored, ...wanted, corrections: [...kept, ...added] };
}

export function set(invocation: Invocation<HoldingFlags>): Promise<void> {
  const { position, dv01, side, currency, alert } = invocation.flags;
  const changesPosition = (position ?? dv01 ?? side ?? currency) !== undefined;
  if (!changesPosition && alert === undefined) {
    throw new InputError(
      'bad-options',
      'Give what to set: --position, --dv01, --side, --currency or --alert.',
    );
  }
  return change(invocation, async (workspace, row) => {
    const { id } = row;
    const held = changesPosition
      ? await workspace.call('instrument.setPosition', { id, position: newPosition(row, invocation.flags) })
      : row;
    if (alert === undefined) return held;
    return workspace.call('instrument.setAlertThreshold', { id, threshold: alert === 'none' ? null : alert });
  });
}

function newPosition(
  { name, position: old }: InstrumentRow,
  { position, dv01, side, currency = old?.currency ?? 'USD' }: HoldingFlags,
): PositionInput | null {
  if (position === 'none') return null;
  if (dv01 !== undefined) return { dv01, currency };
  // A position that was given as a DV01 stays one, and turns round with its side.
  if (position === undefined && old?.dv01 !== undefined)
    return { dv01: (side ?? old.side) === old.side ? old.dv01 : -old.dv01, currency };
  const value = position ?? old?.value;
  if (value === undefined)
    throw new InputError('bad-options', `${name} has no position yet. Give --position VALUE too.`);
  return { value, side: side ?? old?.side ?? 'long', currency };
}

export async function remove(invocation: Invocation<{ yes?: boolean }>): Promise<void> {
  const [{ id, name }] = await findRows(invocation, invocation.args);
  const dependants = await withWorkspace(invocation, async (workspace) => {
    const books = await workspace.call('instrument.dependants', { ids: [id] });
    await confirmRemoval(name, books, invocation.flags.yes);
    await workspace.call('instrument.remove', { id });
    return books.map((book) => book.name);
  });
  await print(invocation.flags.json, { removed: name, ...(dependants.length > 0 && { dependants }) }, () => [
    `Removed ${name} and its ledger. No price file was touched.`,
    `For ${DAYS_REMOVED_ARE_KEPT} days, volcast restore --removed NAME brings it back.`,
  ]);
}
