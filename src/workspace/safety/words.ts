// What the window and the command line both say.
import { plural } from '../../text';
import type { Contents, Damage, Restored, Returned, Saved, Verification } from './types';

export const describeContents = ({ instruments, books }: Contents): string =>
  plural(instruments, 'instrument') + (books > 0 ? ` and ${plural(books, 'book')}` : '');

export const describeSaved = (saved: Saved): string =>
  `Backed up ${describeContents(saved)} to ${saved.path}.`;

export function describeRestored(restored: Restored): string {
  const { from, kept } = restored;
  const done =
    from === null ? 'The workspace is now empty.' : `Restored ${describeContents(restored)} from ${from}.`;
  return kept === null ? done : `${done} What it replaced is kept as ${kept}.`;
}

export const describeReturned = ({ kind, name, ledgerDays }: Returned): string =>
  `Brought back the ${kind} ${name}, with ${plural(ledgerDays, 'day')} in its ledger.`;

export const describeSound = (found: Verification): string =>
  `Nothing is damaged. Checked ${describeContents(found)}, ${plural(found.ledgerDays, 'ledger row')} and ${plural(found.backups, 'backup')}.`;

export function describeDamage({ kind, name, message }: Damage): string {
  if (kind !== 'instrument' && kind !== 'book' && message.startsWith(name)) return message;
  return `${name}${kind === 'book' || kind === 'removed' ? ` (${kind})` : ''}: ${message}`;
}
