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
import { findBookByName } from '../store/books';
import { toBook } from './definition';
import { firmTimeline, membersOf } from './firm';
import type { Market } from './market';
import { positionsLog } from './record/closes';
import { bookLedger } from './record/ledger';
import { inForce, timelineOf } from './record/timeline';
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

/** Another stored book with the positions that it held at a close, or before its record starts its first. */
function otherBook(
  market: Market,
  name: string,
  date: string,
): { book: Book; nav: number | null } | undefined {
  const store = market.owner;
  const other = store?.read(() => findBookByName(store, name));
  if (!store || !other || other.source.kind === 'example') return undefined;
  const { id, source, summary, choices } = other;
  const timeline =
    source.kind === 'books'
      ? firmTimeline(store, other.name, membersOf(store, source))
      : timelineOf(store.read(() => positionsLog(store, other)));
  const entry = inForce(timeline)(date) ?? timeline.entries.at(0);
  const linkedNav = choices.actual ? bookLedger(store, id, date).at(-1)?.nav : undefined;
  return (
    entry && {
      book: { ...toBook(other, entry.read(), market), currency: summary.currency },
      nav: linkedNav ?? choices.fund.nav,
    }
  );
}

/** With the further series that it has read, which the day's run rests on too. */
export function fundOn(day: FundDayInputs): { fund: FundRisk; warnings: Warning[]; compared: Instrument[] } {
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
  const inputs: FundInputs = {
    prepared,
    risk,
    stressTests: [
      ...day.ownScenarios.flatMap((own) => ('scenario' in own ? own.scenario : [])),
      ...risk.scenarios,
    ],
    benchmarkNamed(wanted) {
      const held = seriesOf(wanted);
      const other = held ? undefined : otherBook(market, wanted, date);
      const book = held ? seriesAsBook(held, day.book, risk) : other && inCurrencyOf(other.book, risk);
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
  return { ...assessFund(inputs, settings), compared };
}
