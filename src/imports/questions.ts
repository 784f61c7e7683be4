import { InputError } from '../engine/errors';
import { joinWords, messageOf, setting, words } from '../engine/findings/words';
import type { Question, Refusal } from './types';

const CODES: Record<Question['option'], string> = {
  values: 'ambiguous-values',
  dateOrder: 'ambiguous-date-order',
  decimal: 'ambiguous-decimal',
  columns: 'ambiguous-column',
  trades: 'list-of-trades',
  lots: 'ambiguous-lots',
  credit: 'ambiguous-credit',
  dv01Sign: 'ambiguous-dv01-sign',
  valueCurrency: 'ambiguous-value-currency',
};

/** A refusal that one option settles. The app asks the question; the command line prints the message. */
export class AmbiguityError extends InputError {
  constructor(
    cause: string,
    readonly question: Question,
  ) {
    const settings = question.answers.map(({ value }) => setting(question.option, value));
    super(CODES[question.option], words`${cause} Say which with ${joinWords(settings, ' or ')}.`);
  }
}

/** The error as plain JSON. Anything but refused input is a fault of ours, and is thrown on. */
export function toRefusal(error: unknown): Refusal {
  if (!(error instanceof InputError)) throw error;
  return { ...messageOf(error), ...(error instanceof AmbiguityError && { question: error.question }) };
}

/** A fault in one series or sheet is its own outcome, and leaves the others be. */
export function attempt<Result>(
  name: string,
  read: () => Result,
): Result | { name: string; error: InputError } {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return { name, error };
    throw error;
  }
}
