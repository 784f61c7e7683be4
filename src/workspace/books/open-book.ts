import {
  backtestBook,
  instrumentsNeeded,
  instrumentsNeededToTrade,
  prepareBook,
} from '../../engine/portfolio';
import type {
  Book,
  BookBacktest,
  BookBacktestSettings,
  Correlations,
  Instrument,
  Position,
  PreparedBook,
  Scenario,
  TradeRisk,
} from '../../engine/portfolio/types';
import { nameKey } from '../../text';
import type { Market } from './market';
import type { OwnScenario } from './types';

/** A book with its instruments in memory. It loads those that it does not hold as questions name them. */
export class OpenBook {
  private readonly loaded: Set<string>;
  private matrix: Correlations | undefined;

  constructor(
    readonly market: Market,
    readonly book: Book,
    readonly date: string,
    private readonly instruments: Instrument[],
    private fitted?: PreparedBook,
  ) {
    this.loaded = new Set(instruments.map(({ series }) => series.name));
  }

  prepared(onProgress?: (fraction: number) => void): PreparedBook {
    return (this.fitted ??= prepareBook(this.book, this.instruments, { asOf: this.date, onProgress }));
  }

  /** A name that the market lacks is left for the engine to refuse. */
  including(names: string[], onProgress?: (fraction: number) => void): PreparedBook {
    const wanted = new Set(names.map(nameKey));
    const missing = this.market.knownNames.filter(
      (name) => wanted.has(nameKey(name)) && !this.loaded.has(name),
    );
    if (missing.length > 0) this.prepared().include(this.market.load(missing, onProgress));
    for (const name of missing) this.loaded.add(name);
    return this.prepared();
  }

  correlations(): Correlations {
    return (this.matrix ??= this.prepared().correlations());
  }

  scenario(request: OwnScenario): Scenario {
    if (request.kind === 'period') return this.prepared().scenario(request.from, request.to);
    const { shocks, others } = request;
    return this.including(shocks.map(({ instrument }) => instrument)).shock(shocks, others);
  }

  tryTrade(trades: Position[]): TradeRisk {
    const currency = this.book.currency ?? this.prepared().state().currency;
    const needed = instrumentsNeededToTrade(
      { ...this.book, currency },
      trades,
      this.market.knownNames,
      'The trade',
    );
    return this.including(needed).tryTrade(trades);
  }

  backtest(settings: BookBacktestSettings): BookBacktest {
    return backtestBook(this.book, this.instruments, settings);
  }
}

/** A worker keeps the last book that it was asked about, so that a page's further questions take milliseconds. */
let kept: { key: string; open: OpenBook } | undefined;

const keyOf = (market: Market, book: Book, date: string): string =>
  market.stamp(market.knownNames) + date + JSON.stringify(book);

export function keepOpen(open: OpenBook): OpenBook {
  kept = { key: keyOf(open.market, open.book, open.date), open };
  return open;
}

export function openBook(
  market: Market,
  book: Book,
  date: string,
  onProgress: (fraction: number) => void,
): OpenBook {
  if (kept?.key === keyOf(market, book, date) && kept.open.market.owner === market.owner) return kept.open;
  kept = undefined;
  const instruments = instrumentsNeeded(book, market.knownNames).flatMap((name, index, all) => {
    onProgress(index / all.length);
    return market.historyOf(name)?.upTo(date) ?? [];
  });
  return keepOpen(new OpenBook(market, book, date, instruments));
}
