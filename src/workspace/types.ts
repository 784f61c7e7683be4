import type { Band } from '../engine/forecast/types';
import type { RiskFigure } from '../engine/risk/types';
import type { DaySnapshot, Fit } from '../engine/summary/types';
import type { FitOptions, ModelSpec, Warning } from '../engine/types';
import type { ReadOptions, Selection } from '../imports/types';

export type InstrumentId = number;

export type Source =
  { kind: 'sample' } | { kind: 'file'; path: string; seriesName: string; readOptions: ReadOptions };

export interface Position {
  value: number;
  side: 'long' | 'short';
  currency: string;
}

export type Status = 'fresh' | 'stale' | 'warning' | 'failed';

/** One line of the Overview and of `volcast list`. */
export interface InstrumentRow {
  id: InstrumentId;
  name: string;
  /** Rises whenever the prices, the posterior or the position change. */
  revision: number;
  source: Source;
  model: ModelSpec;
  lastDate: string | null;
  daysPerYear: number;
  /** For the next day. */
  volatility: Band;
  /** The next-day volatility as forecast one day earlier. */
  previousVolatility: number | null;
  /** Recent daily volatilities, oldest first. */
  sparkline: number[];
  /** For a long position, at the standard levels and horizons. */
  risk: RiskFigure[];
  position: Position | null;
  /** One-day 99% VaR and ES of the position, on its own side and in its currency. */
  positionRisk: { var: number; es: number } | null;
  /** Notify when the annualised next-day volatility, in percent, rises through this. */
  alertThreshold: number | null;
  converged: boolean;
  status: Status;
  /** Why the status is not `fresh`. */
  statusReason: string | null;
  warnings: Warning[];
}

export interface InstrumentDetail {
  row: InstrumentRow;
  fit: Fit;
  options: FitOptions;
  selection: Selection;
  /** The dates that a selection can range over. */
  available: { from: string | null; to: string | null };
}

/** For a series without dates, `asOf` is the number of its last return, as in `#1974`. */
export type LedgerRow = DaySnapshot & { asOf: string; model: ModelSpec };

/**
 * A series to link. Given no variance model or law, the best by BIC is taken. `selection.to` ends
 * the fit, and the next update carries on from there.
 */
export interface NewInstrument {
  source: Source;
  name?: string;
  selection?: Selection;
  options?: FitOptions;
}

export interface UpdateOutcome {
  id: InstrumentId;
  name: string;
  result: 'unchanged' | 'updated' | 'refitted' | 'failed';
  newDays: number;
  /** What changed, or the cause of a failure. */
  message: string;
  /** Set when this update took the volatility through the instrument's threshold. */
  alert: string | null;
  /** A failure with the same cause as in the update before, of which the user has been told. */
  repeated: boolean;
}

export type AddOutcome = { name: string } & ({ row: InstrumentRow } | { error: Failure });

/** An error as it crosses a process boundary. */
export interface Failure {
  name: string;
  code: string;
  message: string;
}

export interface Run {
  id: number;
  trigger: 'manual' | 'schedule' | 'catch-up' | 'file-change' | 'command-line';
  /** ISO instants. A run that was cut off has no end. */
  startedAt: string;
  endedAt: string | null;
  outcomes: UpdateOutcome[];
}
