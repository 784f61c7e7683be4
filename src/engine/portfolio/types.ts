// Money is in the book's currency unless it says otherwise. VaR and ES are positive losses; P&L is signed.
import type { Backtest } from '../backtest/types';
import type { ContractDetails, CurveRisk, OptionsSummary, Greeks } from '../contracts/results';
import type { ContractSettings, ContractTerms } from '../contracts/terms';
import type { Band } from '../forecast/types';
import type { FundRisk, FundSettings } from '../fund/types';
import type { RiskFigure } from '../risk/types';
import type { Posterior, ReturnSeries, Warning } from '../types';
import type { Coverage, NameChoices } from './matching/types';

/** One row of a positions file. It gives one of `value`, `quantity` and `dv01`; a value wins over a quantity. */
export interface Position extends ContractTerms {
  /** For an option its underlying, or its symbol alone. For a forward, a pair of currencies. */
  instrument: string;
  /** Market value in the position's currency; negative is short. */
  value?: number | null;
  /** Times the multiplier and the last price. For a level, times the multiplier: the P&L when it rises by one. */
  quantity?: number | null;
  multiplier?: number | null;
  /** The money lost when a yield rises by one basis point. */
  dv01?: number | null;
  /** As written, since `GBp` is pence and `GBP` pounds. The book's own if left out. */
  currency?: string | null;
  group?: string | null;
  /** The day on which it was held, as `YYYY-MM-DD`, if the file says. */
  date?: string | null;
  /** Other names that its row gives it, such as an ISIN or a company's name. One may match a series. */
  aliases?: string[];
  /** Its value as the file converted it, where it is not in the position's own currency. Null stands for the book's. */
  converted?: { value: number; currency: string | null };
  /** The sign of its amounts where no currency is named, since `$` and `¥` each serve several. */
  currencySign?: string;
  /** Why it cannot be modelled. It is then listed, and left out of the figures. */
  notModelled?: string;
  /** Set by a mapping: `instrument` is then the proxy's series, and `name` the position's own. */
  proxy?: { name: string; beta: number; specificRisk: number };
  /** For messages; by default its place in the list, from 1. */
  row?: number | null;
}

export interface Book extends ContractSettings, NameChoices {
  name: string;
  positions: Position[];
  /** If left out, the one currency that the positions name, or none. */
  currency?: string | null;
  /** The currency of a central bank's table, whose series `USD` is then the dollars that one unit of it buys. */
  ratesAgainst?: string | null;
  /** The table is the other way up: its `USD` is the price of one dollar. */
  ratesInverted?: boolean;
  /** The positions file's name, for messages. */
  source?: string | null;
  /** Where the positions are those of several tables, one after another: each table's name, and its rows' own numbers. */
  tables?: { source: string; rows: number[] }[];
  /** The day of the positions, if their file says. A finding tells if it is far from the prices' last. */
  date?: string | null;
}

/** A followed series, known by `series.name`. */
export interface Instrument {
  series: ReturnSeries;
  /** Null where there is no fit: a weighted average of its squared returns then stands in, with a warning. */
  posterior: Posterior | null;
  /** Its model fitted afresh to so many returns. Where it is given, the book's VaR rests on this and not on `posterior`. */
  fitAnew?: (count: number) => Posterior | null;
  /** Why there is no fit. */
  failure?: string | null;
  /** The last price or level. Null for a file of returns, which serves neither a quantity nor as an exchange rate. */
  last: number | null;
  /** The name of its file, by which a bond may name a curve of bare tenors. */
  source?: string | null;
  /** The date of the price before the first return. */
  firstDate?: string | null;
  /** The next day's volatility, by its own fit. */
  volatility?: Band | null;
  /** Its open findings. The book carries those that put its figures in doubt. */
  warnings?: Warning[];
}

/** One day: VaR at 0.99, ES at 0.975. */
export interface TailRisk {
  var: number;
  es: number;
}

/** Each adds up to the book's. A hedge's is negative. */
export interface Contribution extends TailRisk {
  volatility: number;
}

/** The rows of one instrument, terms, group and currency, added up. */
export interface PositionRisk extends Partial<ContractDetails> {
  instrument: string;
  group: string | null;
  /** Null for a level. */
  value: number | null;
  /** For a level: the P&L when it rises by one of its own units. */
  perUnit: number | null;
  /** For a yield. */
  dv01: number | null;
  /** The currency that it is held in. */
  currency: string | null;
  rows: number[];
  /** The date of its last price. */
  asOf: string;
  alone: TailRisk;
  contribution: Contribution;
}

export interface GroupRisk {
  group: string | null;
  count: number;
  gross: number;
  net: number;
  contribution: Contribution;
}

export interface BookRiskFigure extends RiskFigure {
  /** The 5% and 95% points, from the posterior of the book's volatility and from the few days in the tail. */
  band: { var: [number, number]; es: [number, number] };
}

/** The change in the one-day 99% VaR since an earlier state. `positions`, `volatilities`, `correlations` and `tail` add up to `total`, and so do `trades` and `market`. */
export interface BookChange {
  since: string;
  previous: TailRisk;
  total: number;
  /** Trades, and the change in the value of what is held. */
  positions: number;
  volatilities: number;
  correlations: number;
  /** The VaR as a multiple of the volatility, which moves as days enter and leave the tail. */
  tail: number;
  /** Today's VaR less what it would be had nothing been traded. Exactly 0 on a day without trades. */
  trades: number;
  market: number;
  /** The same two by position. One that was not traded has nothing under `trades`. */
  byPosition: { instrument: string; group: string | null; trades: number; market: number }[];
  /** What the earlier positions made since then, for a ledger. Null if no day has passed, or an instrument has gone. */
  profit: number | null;
}

export type PnlCause = 'price' | 'currency' | 'rate' | 'volatility' | 'time';

/** The hypothetical P&L between two closes. Each set of causes adds up to its `profit`. */
export interface BookPnl {
  from: string;
  to: string;
  profit: number;
  causes: Record<PnlCause, number>;
  positions: {
    instrument: string;
    label: string;
    group: string | null;
    profit: number;
    causes: Record<PnlCause, number>;
  }[];
}

/** The one-day 99% VaR by a plainer method, to weigh the headline against. */
export interface Challenger {
  name: 'historical' | 'ewma';
  var: number;
}

export interface Scenario {
  /** A crisis's name, `FROM..TO`, a worst day's date, or the shocks as `NAME=MOVE,…`. */
  name: string;
  kind: 'crisis' | 'period' | 'day' | 'shock';
  /** The two closes; null for a shock. */
  from: string | null;
  to: string | null;
  profit: number;
  /** Holdings and rates that lack data for some or all of it, and on those days follow their proxy, or stay if they have none. */
  missing: string[];
  proxies?: { instrument: string; follows: string }[];
  /** In a crisis, the markets that are taken from their own peak to their own trough, and not between its two closes. */
  markets?: { instruments: string[]; from: string; to: string }[];
  /** What each shock does, in words: "USD falls by 10% against EUR". */
  moves?: string[];
  /** The ten positions that made or lost most, the worst first. */
  largest: { instrument: string; profit: number }[];
}

/** Historical simulation of today's book on the year of its largest ES. */
export interface StressedRisk extends TailRisk {
  from: string;
  to: string;
  missing: string[];
  proxies?: Scenario['proxies'];
  /** Today's VaR is higher than this one. */
  isBelowToday?: boolean;
}

/** What the figures rest on. */
export interface BookBasis {
  /** The days of the replayed P&L that the book's model was fitted to. */
  from: string;
  days: number;
  /** How many of the last of them give the tail. */
  tailDays: number;
  daysPerYear: number;
  /** In the heat map's correlations, the weight of the last day and the decay. Null for a single series. */
  dcc: { a: number; b: number } | null;
  /** Always 0: no figure of a book rests on a matrix of correlations. */
  shrinkage: number;
  /** The correlation of the book's P&L with the day before's, as from different closing hours. */
  lagCorrelation: number;
  /** Series that follow the rest of the book on the days that they lack, with the largest of that rest. */
  standIns: { instrument: string; days: number; follows: string[] }[];
  /** One unit of each foreign currency in the book's, and the series that say so. */
  rates: { currency: string; rate: number; series: string[] }[];
}

/** All that the first view of a book shows, as plain JSON that grows only in line with the positions. */
export interface BookRisk extends Coverage {
  name: string;
  asOf: string;
  currency: string | null;
  /** Of the positions that have a value. */
  gross: number;
  net: number;
  /** Of the next day's P&L. */
  volatility: Band;
  /** The headline, whichever horizons and levels were asked for. */
  headline: TailRisk & Pick<BookRiskFigure, 'band'>;
  /** Figures that an earlier release stored have none. */
  challengers?: Challenger[];
  risk: BookRiskFigure[];
  positions: PositionRisk[];
  groups: GroupRisk[];
  /** Only for a book that holds options. */
  options?: OptionsSummary;
  /** Only for a book that holds bonds. */
  curves?: CurveRisk[];
  /** The sum of the positions alone, less the book's. */
  diversification: TailRisk;
  change: BookChange | null;
  /** The named crises that the data covers. */
  scenarios: Scenario[];
  worstDays: Scenario[];
  /** Null with under a year of days. */
  stressed: StressedRisk | null;
  basis: BookBasis;
  warnings: Warning[];
}

/** By default 1 and 10 days, at 0.95, 0.975 and 0.99. */
export interface BookRiskRequest {
  horizons?: number[];
  levels?: number[];
}

/** What a stored book keeps from one day to the next: plain JSON, about 150 bytes a position. */
export interface BookState extends TailRisk {
  asOf: string;
  currency: string | null;
  volatility: number;
  dcc: { a: number; b: number } | null;
  /** `size` is the value, or for a level the P&L per unit; `rates` are series and their powers. */
  holdings: {
    instrument: string;
    size: number;
    rates: [string, number][];
    /** A state of release 0.2 or earlier lacks the rest. */
    isCash?: boolean;
    group?: string | null;
    currency?: string | null;
    /** Its quantity or amount as the file gave it, and its component VaR. */
    written?: number;
    component?: number;
  }[];
  /** Contracts are valued again from their rows. */
  contracts?: { label: string; positions: Position[]; component: number }[];
  /** Each series' volatility for the next day. */
  volatilities: [string, number][];
  /** The series whose last price was older than `asOf`, with its date. */
  older?: [string, string][];
}

export interface BookSettings {
  seed?: number;
  /** Leaves out the days after this close. */
  asOf?: string | null;
  /** The state of an earlier day, for `change`. */
  previous?: BookState | null;
  /** From 0 to 1. To cancel, throw from it. */
  onProgress?: (fraction: number) => void;
}

/** Tomorrow's correlations, ordered so that like stands beside like. */
export interface Correlations {
  names: string[];
  values: number[][];
}

export interface PairHistory {
  dates: string[];
  /** As known after each date's close. */
  values: number[];
  longRun: number;
}

/** With no unit, `move` is in percent of the price, or for a yield in percentage points. */
export interface Shock {
  /** A series, or a currency's code for that currency's value. */
  instrument: string;
  move: number;
  unit?: '%' | 'bp' | 'points';
}

export interface TradeRisk {
  headline: TailRisk;
  volatility: number;
  risk: RiskFigure[];
  /** Where the book or the trades hold options. Delta counts the stocks and futures on their underlyings. */
  greeks?: Record<'before' | 'after', Greeks>;
  warnings: Warning[];
}

/** The trade in one instrument that leaves the least variance. It lowers the VaR. */
export interface Hedge {
  instrument: string;
  /** To pass to `tryTrade`: a value, a DV01 for a yield, or a quantity for another level. */
  trade: Position;
  /** With the book's P&L. */
  correlation: number;
  after: TailRisk;
  /** The daily P&L of the last days, without the hedge and with it: its root mean square and its lowest. */
  recent: { from: string; days: number } & Record<'before' | 'after', { volatility: number; worst: number }>;
}

export const ALLOCATION_RULES = ['min-variance', 'equal-risk', 'min-es'] as const;

export interface AllocationRequest {
  rule: (typeof ALLOCATION_RULES)[number];
  /** For each instrument, in percent of the gross value, cash included. By default 0 and 100. */
  min?: number | null;
  max?: number | null;
  bounds?: { instrument: string; min?: number | null; max?: number | null }[];
  /** Annual, in percent of today's gross value. Without it the gross value stays. */
  targetVolatility?: number | null;
}

/** One holding's part of an allocation. Amounts are in its own `currency`, as its row of the positions file is. */
export interface AllocationTrade {
  instrument: string;
  group: string | null;
  currency: string | null;
  current: number;
  value: number;
  trade: number;
  /** The trade in units of the row's multiplier. Null for a file of returns. */
  quantity: number | null;
  /** The trade in the book's currency. */
  bookTrade: number;
}

export interface Allocation {
  rule: AllocationRequest['rule'];
  /** Levels have no value to allocate: they stay as they are, and are not listed. */
  positions: { instrument: string; current: number; value: number; trade: number }[];
  trades: AllocationTrade[];
  /** After and before, with each instrument's holdings netted across groups. Weights are shares of these. */
  gross: number;
  grossBefore: number;
  /** `annualVolatility` is in percent of today's gross value. */
  before: Contribution & { annualVolatility: number };
  after: Contribution & { annualVolatility: number };
  warnings: Warning[];
}

/** A book set against its instruments. Keep it, and further questions take milliseconds. */
export interface PreparedBook {
  risk(request?: BookRiskRequest): BookRisk;
  state(): BookState;
  correlations(): Correlations;
  pair(first: string, second: string): PairHistory;
  /** Today's values, moved as prices, yields and currencies did between two closes. */
  scenario(from: string, to: string): Scenario;
  /** The other holdings follow by their co-movement over weeks, unless `others` is `still`. */
  shock(shocks: Shock[], others?: 'follow' | 'still'): Scenario;
  /** A trade in a held instrument has that holding's currency risk, and is sized in the book's currency, unless it names one. */
  tryTrade(trades: Position[], request?: BookRiskRequest): TradeRisk;
  /** Among all the instruments that the book was given, the best first. */
  hedges(count?: number): Hedge[];
  allocate(request: AllocationRequest): Promise<Allocation>;
  /** Makes further instruments known to `shock`, `pair`, `tryTrade` and `hedges`. */
  include(instruments: Instrument[]): void;
  /** Of some positions as a book of their own, by their places in `risk().positions`. */
  standalone(positions: number[]): TailRisk;
  /** From the book's date to a later close, of a book that was prepared `asOf` the earlier one. It fits nothing. */
  pnlUntil(date: string): BookPnl;
  /** Today's positions, or some of them, replayed on each past day. */
  pnlHistory(positions?: number[]): { dates: string[]; pnl: number[] };
  /** A series' simple returns, or a level's changes, on the same days. */
  returnsOf(instrument: string): number[];
  /** The next day's P&L under the book's filtered scenarios: its own, or that of other positions alone. */
  scenarioPnl(positions?: Position[]): Float64Array;
}

export interface BookBacktestDay {
  date: string;
  profit: number;
  risk: Omit<RiskFigure, 'horizon'>[];
}

/** Today's values, held constant, against each day's forecast from the days before it. */
export interface BookBacktest extends Pick<Backtest, 'period' | 'levels' | 'verdict' | 'grade' | 'warnings'> {
  days: BookBacktestDay[];
  /** The mean pinball loss of the 99% VaR: lower is better. */
  loss: number;
  /** `var` is each day's, at 0.99. */
  baselines: { name: string; label: string; levels: Backtest['levels']; loss: number; var: number[] }[];
}

/** For each instrument, its fits by their counts of returns. Null where one failed. */
export type Refits = Map<Instrument, Map<number, Posterior | null>>;

export interface BookBacktestSettings extends Pick<BookSettings, 'onProgress'> {
  /** By default the later half of the days, up to 1,000. */
  start?: string | null;
  /** Pass one empty map to the backtests of several books, and they share the fits of their instruments. */
  refits?: Refits;
}

/** The most instruments that one book may hold. The heat map and allocation grow with their square. */
export const MOST_POSITIONS = 2500;

/** What to ask of every book, beyond its risk. */
export interface PortfolioRequest
  extends BookRiskRequest, Partial<FundSettings>, Pick<BookSettings, 'seed' | 'onProgress'> {
  scenarios?: { from: string; to: string }[];
  /** Each list is one scenario. */
  shocks?: Shock[][];
  others?: 'follow' | 'still';
  trades?: Position[];
  /** How many of the best hedges to give. */
  hedges?: number;
  backtest?: Pick<BookBacktestSettings, 'start'>;
  allocate?: AllocationRequest;
}

/** `scenarios` begins with those that were asked for. */
export interface PortfolioBook extends BookRisk, FundRisk {
  correlation: Correlations;
  afterTrade?: TradeRisk;
  hedges?: Hedge[];
  allocation?: Allocation['positions'];
  /** The book as allocated, beside today's. */
  allocated?: Omit<Allocation, 'positions'>;
  backtest?: BookBacktest;
}

export interface Portfolio {
  books: PortfolioBook[];
}
