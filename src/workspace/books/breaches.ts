import { allLimits, headlineLimits, limitKey } from '../../engine/fund/settings';
import type { LimitCheck } from '../../engine/fund/types';
import { checkOf } from '../../engine/fund/limits';
import { limitUses, type BookLimits } from '../../engine/portfolio/ledger';
import { limitRemarks, type LimitRemark } from '../../format/fund';
import { createFormat } from '../../format/locale';
import type { BookRecord } from '../store/books';

type Limited = Pick<BookRecord, 'summary' | 'choices'>;

const format = createFormat('en-US');

export const limitsInMoney = ({ summary, choices }: Limited): BookLimits =>
  headlineLimits(allLimits(choices), summary.fund?.nav ?? null);

/** The limits on the book's own VaR and ES are checked here, since they can change while it cannot be calculated. */
function remarksOn(book: Limited, status: LimitCheck['status']): LimitRemark[] {
  const { summary, choices } = book;
  const own = limitUses(summary, limitsInMoney(book)).map(({ measure, figure, limit }) => ({
    ...{ measure, figure, limit },
    ...checkOf(figure, limit, choices.fund.warnAt),
  }));
  const others = summary.fund?.limitChecks.filter((check) => !['var', 'es'].includes(limitKey(check))) ?? [];
  const money = (value: number): string => format.money(value, summary.currency ?? '');
  return limitRemarks({ limitChecks: [...own, ...others], rules: summary.fund?.rules }, status, money);
}

export const breachesOf = (book: Limited): LimitRemark[] => remarksOn(book, 'breach');

const sentences = (book: Limited, status: LimitCheck['status']): string[] =>
  remarksOn(book, status).map(({ clause }) => `As of ${book.summary.asOf} ${clause}.`);

export const breachSentences = (book: Limited): string[] => sentences(book, 'breach');

export const earlyWarningSentences = (book: Limited): string[] => sentences(book, 'warning');
