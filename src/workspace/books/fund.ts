// A stored book as a fund, on one date.
import { InputError } from '../../engine/errors';
import { assessFund, type FundInputs } from '../../engine/fund';
import { inCurrencyOf, seriesAsBook } from '../../engine/fund/benchmark';
import { allLimits } from '../../engine/fund/settings';
import type { FundRisk } from '../../engine/fund/types';
import { instrumentsNeeded, prepareBook } from '../../engine/portfolio';
import { Names } from '../../engine/portfolio/holdings/names';
import type { Book, BookRisk, Instrument, PreparedBook } from '../../engine/portfolio/types';
import type { ReturnSeries, Warning } from '../../engine/types';
import { benchmarkBookNamed, type BenchmarkBook } from './benchmark-book';
import type { Market } from './market';
import type { BookChoices, OwnResult } from './types';

interface FundDayInputs {
  date: string;
  market: Market;
  book: Book;
  choices: BookChoices;
  /** From the linked file. It wins over the one that was given. */
  nav: number | null;
  prepared: PreparedBook;
  risk: BookRisk;
  ownScenarios: OwnResult[];
  /** Gives a series up to the date, and nothing for one that has gone. */
  load: (name: string) => Instrument[];
  /** Makes a series known to `prepared`. */
  include: (name: string) => void;
}

interface FundOfDay {
  fund: FundRisk;
  warnings: Warning[];
  /** The further series and the book that it has read, which the day's run rests on too. */
  compared: Instrument[];
  benchmark?: BenchmarkBook['key'];
}

export function fundOn(day: FundDayInputs): FundOfDay {
  const { date, market, choices, prepared, risk } = day;
  const compared: Instrument[] = [];
  const load = (names: string[]): Instrument[] => {
    const instruments = names.flatMap(day.load);
    compared.push(...instruments);
    return instruments;
  };
  const series = new Names(market.names);
  const seriesOf = (wanted: string): ReturnSeries | undefined =>
    load([series.find(market.presentName(wanted)) ?? []].flat()).at(0)?.series;
  let other: BenchmarkBook | undefined;
  const inputs: FundInputs = {
    prepared,
    risk,
    stressTests: [
      ...day.ownScenarios.flatMap((own) => ('scenario' in own ? own.scenario : [])),
      ...risk.scenarios,
    ],
    benchmarkNamed(wanted) {
      const held = seriesOf(wanted);
      other = held ? undefined : benchmarkBookNamed(market, wanted, date);
      const book = held ? seriesAsBook(held, day.book, risk) : other && inCurrencyOf(other.read(), risk);
      if (!book) throw new InputError('unknown-benchmark', `${series.unknown(wanted)} Nor is any book.`);
      const instruments = load(instrumentsNeeded(book, market.knownNames));
      return {
        name: book.name,
        prepared: prepareBook(book, instruments, { asOf: date }),
        nav: other?.nav ?? null,
      };
    },
    seriesNamed(wanted) {
      const found = seriesOf(wanted);
      if (!found) throw new InputError('unknown-instrument', series.unknown(wanted));
      day.include(found.name);
      return found;
    },
  };
  const settings = { ...choices.fund, nav: day.nav ?? choices.fund.nav, limits: allLimits(choices) };
  const assessed = assessFund(inputs, settings);
  return { ...assessed, compared, benchmark: other?.key };
}
