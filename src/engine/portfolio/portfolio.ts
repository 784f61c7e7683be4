import { backtestBook, prepareBook } from './entry';
import type { Book, Instrument, Portfolio, PortfolioBook, PortfolioRequest, Refits } from './types';

/** Answers one request for each of some books, as plain JSON. */
export async function portfolio(
  books: Book[],
  instruments: Instrument[],
  request: PortfolioRequest = {},
): Promise<Portfolio> {
  const refits: Refits = new Map();
  const answers: PortfolioBook[] = [];
  for (const [index, book] of books.entries()) {
    const onProgress = (fraction: number): void => request.onProgress?.((index + fraction) / books.length);
    const answer = await answerFor(book, instruments, {
      ...request,
      onProgress: request.backtest ? undefined : onProgress,
    });
    if (request.backtest)
      answer.backtest = backtestBook(book, instruments, { ...request.backtest, refits, onProgress });
    answers.push(answer);
  }
  return { books: answers };
}

async function answerFor(
  book: Book,
  instruments: Instrument[],
  request: PortfolioRequest,
): Promise<PortfolioBook> {
  const { scenarios = [], shocks = [], others, trades, hedges, allocate, seed, onProgress } = request;
  const prepared = prepareBook(book, instruments, { seed, onProgress });
  const asked = [
    ...scenarios.map(({ from, to }) => prepared.scenario(from, to)),
    ...shocks.map((moves) => prepared.shock(moves, others)),
  ];
  const risk = prepared.risk(request);
  const answer: PortfolioBook = {
    ...risk,
    scenarios: [...asked, ...risk.scenarios],
    correlation: prepared.correlations(),
  };
  if (trades) answer.afterTrade = prepared.tryTrade(trades, request);
  if (hedges) answer.hedges = prepared.hedges(hedges);
  if (!allocate) return answer;
  const { positions, ...allocated } = await prepared.allocate(allocate);
  return { ...answer, allocation: positions, allocated };
}
