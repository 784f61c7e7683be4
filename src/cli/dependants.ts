import { createInterface } from 'node:readline/promises';
import type { Dependant } from '../workspace/books/types';
import { cancelled } from '../workspace/failure';
import { complain, printable } from './output';

/** Names the books that rest on something before it is removed. At a terminal it asks; a script goes on, and can undo. */
export async function confirmRemoval(
  name: string,
  dependants: Dependant[],
  isConfirmed = false,
): Promise<void> {
  for (const book of dependants) complain(`The book ${book.name} ${book.how}.`);
  if (dependants.length === 0 || isConfirmed || !process.stdin.isTTY || !process.stderr.isTTY) return;
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await terminal
    .question(`Remove ${printable(name)} all the same? [y/N] `)
    .finally(() => terminal.close());
  if (!/^y(es)?$/i.test(answer.trim())) throw cancelled();
}
