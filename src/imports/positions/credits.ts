// A broker credits what its client holds, and an accountant debits it, so `1,000 CR` may have either sign.
import { type Cell, quote } from '../cells/text';
import { AmbiguityError } from '../questions';
import type { PositionsOptions } from './types';

const MARKED = /^([^-(]*\d) ?([CD])R\.?$/;

/** The amount without its CR or DR. */
export const unmarked = (cell: string): string => MARKED.exec(cell)?.[1] ?? cell;

/** 1 for an amount with neither mark. `place` begins the question. */
export function signOfMark(cell: Cell, credit: PositionsOptions['credit'], place: () => string): number {
  const mark = typeof cell === 'string' ? MARKED.exec(cell)?.[2] : undefined;
  if (!mark) return 1;
  if (credit) return (mark === 'C') === (credit === 'long') ? 1 : -1;
  throw new AmbiguityError(
    `${place()}: ${quote(cell)} may be long or short. A broker marks what you hold CR, and a ledger marks it DR.`,
    {
      option: 'credit',
      text: 'What does CR mean in this file?',
      answers: [
        { value: 'long', label: 'Long, and DR short' },
        { value: 'short', label: 'Short, and DR long' },
      ],
    },
  );
}
