import { InputError } from '../errors';
import { sumOf } from '../numerics/sum';
import type { Book, BookRisk, PreparedBook } from '../portfolio/types';
import type { LevelUnit, ReturnSeries } from '../types';
import { aligned, regress, standardDeviation, windowOf } from './regression';
import type { BenchmarkRisk, Betas, SeriesBeta } from './types';

const RULE_DAYS = 20;
/** Any size serves, since a benchmark is scaled to the NAV. */
const NOMINAL = 1e6;

/** Twenty trading days, in the data's own periods: four weeks, or one month. */
const ruleHorizon = (daysPerYear: number): number =>
  daysPerYear > 52 ? RULE_DAYS : Math.max(1, Math.round((RULE_DAYS * daysPerYear) / 252));

/** The book's figures at the horizon and the confidence level that both rules name. */
export const ruleRisk = (prepared: PreparedBook, daysPerYear: number): BookRisk =>
  prepared.risk({ horizons: [ruleHorizon(daysPerYear)], levels: [0.99] });

/** A benchmark as a book, and its size: its own NAV if it has one. */
export interface Benchmark {
  name: string;
  prepared: PreparedBook;
  nav: number | null;
}

/** One series as a book like this one. It is priced in the currency in which the book holds it, or else in the book's. */
export function seriesAsBook(
  { name, levelUnit }: Pick<ReturnSeries, 'name' | 'levelUnit'>,
  like: Book,
  risk: BookRisk,
): Book {
  if (levelUnit)
    throw new InputError(
      'bad-benchmark',
      `${name} is a rate or a level, which cannot be held at the NAV. Choose the prices of an index or a fund.`,
    );
  const { ratesAgainst, ratesInverted } = like;
  const currency = risk.positions.find(({ instrument }) => instrument === name)?.currency;
  const positions = [{ instrument: name, value: NOMINAL, currency }];
  return { name, source: 'The benchmark', currency: risk.currency, ratesAgainst, ratesInverted, positions };
}

/** Another book, valued in the currency of `like`. */
export function inCurrencyOf(book: Book, like: Pick<BookRisk, 'currency'>): Book {
  const own = book.currency ?? book.positions.find(({ currency }) => currency)?.currency;
  const positions = book.positions.map((position) => ({ ...position, currency: position.currency ?? own }));
  return { ...book, positions, currency: like.currency ?? book.currency };
}

/** `bookVar` is the book's own VaR at the rules' horizon. */
export function benchmarkRisk(
  prepared: PreparedBook,
  { basis: { daysPerYear } }: BookRisk,
  benchmark: Benchmark,
  { nav, bookVar }: { nav: number; bookVar: number },
): BenchmarkRisk {
  const { name } = benchmark;
  const own = ruleRisk(benchmark.prepared, daysPerYear);
  if (ruleHorizon(own.basis.daysPerYear) !== ruleHorizon(daysPerYear))
    throw new InputError(
      'bad-benchmark',
      `The prices of ${name} come at other intervals than the book's. Choose a benchmark whose prices come as often.`,
    );
  const scale = nav / (benchmark.nav ?? own.net);
  if (!(scale > 0 && Number.isFinite(scale) && own.risk[0].var > 0))
    throw new InputError(
      'bad-benchmark',
      `${name} cannot be held at the NAV: a benchmark needs some risk, and a NAV or a net value above 0.`,
    );
  const [pnl, unscaled] = aligned(prepared.pnlHistory(), benchmark.prepared.pnlHistory()).map((sums) =>
    sums.slice(-windowOf(daysPerYear)),
  );
  const moves = unscaled.map((value) => scale * value);
  const [{ slope }] = regress(pnl, [{ name, moves }]);
  const active = pnl.map((value, day) => value - moves[day]);
  const benchmarkVar = scale * own.risk[0].var;
  return {
    name,
    beta: slope,
    trackingError: (100 * standardDeviation(active) * Math.sqrt(daysPerYear)) / nav,
    relativeVar: bookVar / benchmarkVar,
    var: benchmarkVar,
    days: pnl.length,
  };
}

/** The move that a beta is stated for, in the series' own unit. */
const STEPS: Record<LevelUnit | 'price', [size: number, unit: SeriesBeta['unit']]> = {
  price: [0.01, '%'],
  percent: [0.01, 'bp'],
  'basis-points': [1, 'bp'],
  plain: [1, 'point'],
};

export function betasOf(
  prepared: PreparedBook,
  { basis }: BookRisk,
  chosen: { name: string; levelUnit?: LevelUnit | null }[],
  nav: number | null,
): Betas {
  const recent = (values: ArrayLike<number>): number[] =>
    Array.from(values).slice(-windowOf(basis.daysPerYear));
  const pnl = recent(prepared.pnlHistory().pnl);
  const fitted = regress(
    pnl,
    chosen.map(({ name }) => ({ name, moves: recent(prepared.returnsOf(name)) })),
  );
  const series = chosen.map(({ name, levelUnit }, i): SeriesBeta => {
    const [step, unit] = STEPS[levelUnit ?? 'price'];
    const { slope, share } = fitted[i];
    return { name, pnl: slope * step, unit, beta: nav && !levelUnit ? slope / nav : null, share };
  });
  return { series, specific: 1 - sumOf(series, ({ share }) => share), days: pnl.length };
}
