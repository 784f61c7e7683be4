import { limitsPassed, MEASURE_LABELS } from '../../engine/portfolio/ledger';
import { createFormat } from '../../format/locale';
import type { BookRecord } from '../store/books';

export interface Breach {
  /** The same from day to day, while the same limit is breached. */
  id: string;
  /** Such as "the 99% VaR is €120 against a limit of €100". */
  clause: string;
}

const format = createFormat('en-US');

/** The fullest first. */
export function breachesOf({ summary, choices }: Pick<BookRecord, 'summary' | 'choices'>): Breach[] {
  const money = (value: number): string => format.money(value, summary.currency ?? '');
  return limitsPassed(summary, choices.limits).map(({ measure, figure, limit }) => ({
    id: measure,
    clause: `the ${MEASURE_LABELS[measure]} is ${money(figure)} against a limit of ${money(limit)}`,
  }));
}

export const breachSentences = (book: Pick<BookRecord, 'summary' | 'choices'>): string[] =>
  breachesOf(book).map(({ clause }) => `As of ${book.summary.asOf} ${clause}.`);
