import { BASEL_DAYS } from '../backtest/assess';
import { baselZone } from '../backtest/coverage';
import { exceedsVar } from '../backtest/exceptions';
import type { Zone } from '../backtest/types';
import type { FundDay } from '../fund/types';
import { groupBy } from '../group-by';
import type { BookChange, BookRisk, TailRisk } from './types';

/** The most that a book's headline VaR and ES may be, in its currency. */
export type BookLimits = { [Measure in keyof TailRisk]: number | null };

export const NO_LIMITS: BookLimits = { var: null, es: null };

export const MEASURE_LABELS: Record<keyof TailRisk, string> = { var: '99% VaR', es: '97.5% ES' };

export interface LimitUse {
  measure: keyof TailRisk;
  figure: number;
  limit: number;
  /** The figure over the limit. */
  share: number;
  isBreached: boolean;
}

/** `share` is a figure over its limit. A limit that is just reached is not yet breached. */
export const isBreach = (share: number | null | undefined): boolean => (share ?? 0) > 1;

/** The fullest first. */
export function limitUses(risk: TailRisk, limits: BookLimits): LimitUse[] {
  return (['var', 'es'] as const)
    .flatMap((measure) => {
      const [figure, limit] = [risk[measure], limits[measure]];
      return limit === null
        ? []
        : { measure, figure, limit, share: figure / limit, isBreached: isBreach(figure / limit) };
    })
    .sort((a, b) => b.share - a.share);
}

export const limitsBreached = (risk: TailRisk, limits: BookLimits): LimitUse[] =>
  limitUses(risk, limits).filter(({ isBreached }) => isBreached);

/** How many limits and rules a close breached besides those on the book's own VaR and ES. */
export const otherBreaches = ({ fund }: Pick<BookLedgerRow, 'fund'>): number =>
  fund?.breached.filter((key) => !(key in MEASURE_LABELS)).length ?? 0;

/** A record of who saw a run. The name is taken as it is given, and is not authenticated. */
export interface SignOff {
  by: string;
  /** An ISO instant. */
  at: string;
  comment: string | null;
}

/** Of a day, such as one with an exception. */
export interface Explanation {
  text: string;
  by: string | null;
  at: string;
}

/** A book as the standing run of one close has it. Its `var` and `es` are for the day after. */
export interface BookLedgerRow extends TailRisk, Pick<BookRisk, 'asOf' | 'currency' | 'gross' | 'net'> {
  volatility: number;
  limits: BookLimits;
  /** What the positions of the close `since` made over `days` trading days, beside their one-day VaR. */
  outcome: { since: string; days: number; profit: number; var: number } | null;
  /** The codes of the warnings that the figures carried. */
  warnings: string[];
  /** Some holdings still lack this day's price. The run is revised when they have it. */
  open?: true;
  /** From a linked file: the actual P&L since the close before, and the NAV. */
  actual?: number;
  nav?: number;
  /** How many runs this date has had, if more than one. */
  revisions?: number;
  /** The day was missed, and filled in from the data up to it. */
  calculatedLater?: true;
  /** An earlier release recorded it, and kept no more than this row. */
  totalsOnly?: true;
  fund?: FundDay;
  signOff?: SignOff;
  explanation?: Explanation;
}

/** A loss over several days says nothing about a one-day VaR. */
export const isException = ({ outcome }: Pick<BookLedgerRow, 'outcome'>): boolean =>
  outcome !== null && outcome.days === 1 && exceedsVar(outcome.profit, outcome.var);

export const isActualException = ({ outcome, actual }: Pick<BookLedgerRow, 'outcome' | 'actual'>): boolean =>
  outcome !== null && actual !== undefined && isException({ outcome: { ...outcome, profit: actual } });

/** The exceptions of the VaR as it was recorded each day, in the last 250 days that have a one-day outcome. */
export interface RecordedBacktest {
  days: number;
  /** On hypothetical P&L. */
  exceptions: number;
  /** The worse of the zones on hypothetical and on actual P&L. Null while the record is too short for one. */
  zone: Zone | null;
  actual: { days: number; exceptions: number } | null;
}

const ZONES: Zone[] = ['green', 'yellow', 'red'];

/** In fewer days, the binomial rule takes a single chance exception or two for a fault of the model. */
export const FEWEST_ZONE_DAYS = 60;

/** A shorter record has a zone only once its exceptions would be too many for a whole year. */
function zoneOf({ days, exceptions }: { days: number; exceptions: number }): Zone | null {
  const over = (length: number): Zone => baselZone({ days: length, exceptions, tailProbability: 0.01 });
  return days >= FEWEST_ZONE_DAYS || over(BASEL_DAYS) !== 'green' ? over(days) : null;
}

export function recordedBacktest(ledger: BookLedgerRow[]): RecordedBacktest {
  const rows = ledger.filter(({ outcome }) => outcome?.days === 1).slice(-BASEL_DAYS);
  const withActual = rows.filter(({ actual }) => actual !== undefined);
  const hypothetical = { days: rows.length, exceptions: rows.filter(isException).length };
  const actual = { days: withActual.length, exceptions: withActual.filter(isActualException).length };
  const zones = [hypothetical, actual].map(zoneOf);
  return {
    ...hypothetical,
    zone: ZONES.findLast((zone) => zones.includes(zone)) ?? null,
    actual: actual.days > 0 ? actual : null,
  };
}

/** The change in VaR for each group, or with `depth` for each node of that level of the tree. The largest first. */
export function changeByGroup(
  { byPosition = [] }: Partial<Pick<BookChange, 'byPosition'>>,
  depth = Infinity,
): { group: string | null; trades: number; market: number }[] {
  const nodeOf = (group: string | null): string | null => group?.split('/').slice(0, depth).join('/') ?? null;
  return [...groupBy(byPosition, ({ group }) => nodeOf(group))]
    .map(([group, parts]) => ({
      group,
      trades: parts.reduce((sum, { trades }) => sum + trades, 0),
      market: parts.reduce((sum, { market }) => sum + market, 0),
    }))
    .sort((a, b) => Math.abs(b.trades + b.market) - Math.abs(a.trades + a.market));
}

/** On either P&L. */
export const hasException = (row?: BookLedgerRow | null): boolean =>
  !!row && (isException(row) || isActualException(row));
