import { InputError } from '../../engine/errors';
import { changedFund, requireNav } from '../../engine/fund/settings';
import { Names } from '../../engine/portfolio/holdings/names';
import type { Book, Instrument, PortfolioRequest, Position } from '../../engine/portfolio/types';
import { nameKey } from '../../text';
import type { Flags } from '../options/flags';
import { toFundChanges } from '../options/fund';
import type { Named, PortfolioFlags } from '../options/portfolio';

const HEDGES = 5;

/** Options that mean nothing without another. */
const NEEDS: [keyof PortfolioFlags, keyof PortfolioFlags][] = [
  ['start', 'backtest'],
  ['holdOthers', 'shock'],
  ['ratesInverted', 'ratesAgainst'],
  ['asLevel', 'prices'],
  ['targetVolatility', 'allocate'],
  ['minWeight', 'allocate'],
  ['maxWeight', 'allocate'],
  ['bounds', 'allocate'],
];

export function checkFlags(flags: PortfolioFlags): void {
  const lone = NEEDS.find(([option, needed]) => flags[option] !== undefined && flags[needed] === undefined);
  const [option, needed] =
    lone?.map((name) => `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`) ?? [];
  if (lone) throw new InputError('bad-options', `${option} needs ${needed}.`);
  requireNav(changedFund(toFundChanges(flags)));
}

export function toRequest(flags: Flags & PortfolioFlags, instruments: Instrument[]): PortfolioRequest {
  const { allocate: rule, targetVolatility, minWeight: min, maxWeight: max, bounds } = flags;
  return {
    ...changedFund(toFundChanges(flags)),
    levels: flags.level,
    horizons: flags.horizon,
    seed: flags.seed,
    scenarios: flags.scenario,
    shocks: flags.shock,
    others: flags.holdOthers ? 'still' : 'follow',
    trades: flags.trade?.flat().map((trade) => toTrade(trade, instruments)),
    hedges: flags.hedges ? HEDGES : undefined,
    backtest: flags.backtest ? { start: flags.start } : undefined,
    allocate: rule && { rule, targetVolatility, min, max, bounds },
  };
}

/** The amount is a value, a yield's DV01, or the quantity of another level or of a contract. */
function toTrade({ instrument, amount }: Named, instruments: Instrument[]): Position {
  const series = instruments.find((each) => nameKey(each.series.name) === nameKey(instrument))?.series;
  const unit = series ? series.levelUnit : 'plain';
  return { instrument, [unit ? (unit === 'plain' ? 'quantity' : 'dv01') : 'value']: amount };
}

/** The benchmark, unless it is one of the books, and the series of the betas. */
export function comparedSeries(flags: PortfolioFlags, books: Book[], names: string[]): string[] {
  const { benchmark, betas = [] } = toFundChanges(flags);
  const series = new Names(names);
  const isBook = (name: string): boolean =>
    !series.find(name) && books.some((book) => nameKey(book.name) === nameKey(name));
  return [...(benchmark && !isBook(benchmark) ? [benchmark] : []), ...betas].map((wanted) => {
    const name = series.find(wanted);
    if (name) return name;
    throw new InputError(
      'unknown-instrument',
      `${wanted === benchmark ? '--benchmark' : '--beta'}: ${series.unknown(wanted)}`,
    );
  });
}
