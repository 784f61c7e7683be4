import { assessFund, refuseUnmet } from '../fund';
import { findersAmong } from '../fund/among-books';
import { withHistory } from '../fund/history';
import { refuseUnknownTargets } from '../fund/limits';
import { changedFund, requireNav } from '../fund/settings';
import type { FundSettings } from '../fund/types';
import { backtestBook, prepareBook } from './entry';
import type { Book, Instrument, Portfolio, PortfolioBook, PortfolioRequest, Refits } from './types';

/** Answers one request for each of some books, as plain JSON. */
export async function portfolio(
  books: Book[],
  instruments: Instrument[],
  request: PortfolioRequest = {},
): Promise<Portfolio> {
  const fund = changedFund(request);
  requireNav(fund);
  const refits: Refits = new Map();
  const answers: PortfolioBook[] = [];
  for (const [index, book] of books.entries()) {
    const onProgress = (fraction: number): void => request.onProgress?.((index + fraction) / books.length);
    const answer = await answerFor(book, books, instruments, {
      ...request,
      ...fund,
      onProgress: request.backtest ? undefined : onProgress,
    });
    if (request.backtest)
      answer.backtest = backtestBook(book, instruments, { ...request.backtest, refits, onProgress });
    answers.push(answer);
  }
  refuseUnknownTargets(fund.limits, answers);
  return { books: answers };
}

async function answerFor(
  book: Book,
  books: Book[],
  instruments: Instrument[],
  request: PortfolioRequest & FundSettings,
): Promise<PortfolioBook> {
  const { scenarios = [], shocks = [], others, trades, hedges, allocate, seed, onProgress } = request;
  const prepared = prepareBook(book, instruments, { seed, onProgress });
  const asked = [
    ...scenarios.map(({ from, to }) => prepared.scenario(from, to)),
    ...shocks.map((moves) => prepared.shock(moves, others)),
  ];
  const risk = prepared.risk(request);
  const stressTests = [...asked, ...risk.scenarios];
  const finders = findersAmong(book, books, instruments, risk, request);
  const { fund, warnings } = assessFund({ prepared, risk, stressTests, ...finders }, request);
  refuseUnmet(warnings);
  const answer: PortfolioBook = {
    ...risk,
    ...withHistory(fund, []),
    warnings: [...risk.warnings, ...warnings],
    scenarios: stressTests,
    correlation: prepared.correlations(),
  };
  if (trades) answer.afterTrade = prepared.tryTrade(trades, request);
  if (hedges) answer.hedges = prepared.hedges(hedges);
  if (!allocate) return answer;
  const { positions, ...allocated } = await prepared.allocate(allocate);
  return { ...answer, allocation: positions, allocated };
}
