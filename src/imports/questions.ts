import { InputError } from '../engine/errors';
import type { Question, Refusal } from './types';

const FLAGS = { values: '--values', dateOrder: '--date-order', decimal: '--decimal' };
const CODES = { values: 'ambiguous-values', dateOrder: 'ambiguous-date-order', decimal: 'ambiguous-decimal' };

/** A refusal that one option settles. The app asks the question; the command line prints the message. */
export class AmbiguityError extends InputError {
  constructor(
    cause: string,
    readonly question: Question,
  ) {
    const flags = question.answers.map(({ value }) => `${FLAGS[question.option]} ${value}`);
    super(CODES[question.option], `${cause} Say which with ${flags.join(' or ')}.`);
  }
}

/** The error as plain JSON. Anything but refused input is a fault of ours, and is thrown on. */
export function toRefusal(error: unknown): Refusal {
  if (!(error instanceof InputError)) throw error;
  const { code, message } = error;
  return error instanceof AmbiguityError ? { code, message, question: error.question } : { code, message };
}
