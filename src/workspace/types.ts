import type { Message, Words } from '../engine/findings/types';
import type { Band } from '../engine/forecast/types';
import type { RiskFigure } from '../engine/risk/types';
import type { DaySnapshot, Fit } from '../engine/summary/types';
import type { FitOptions, InputName, LevelUnit, ModelSpec, Warning } from '../engine/types';
import type { ReadOptions, Refusal, Selection } from '../imports/types';

export type InstrumentId = number;

/** A `path` whose file name holds `*` or `?` is a pattern: a run of dated files, read as one. */
export type Source =
  | { kind: 'sample' }
  | {
      kind: 'file';
      path: string;
      seriesName: string;
      readOptions: ReadOptions;
      /** The series of the same file that is its implied volatility. Null once the user has declined one. */
      implied?: string | null;
    };

export interface HeldPosition {
  /** Positive for either side. For a level, the money that a move of one makes or loses. */
  value: number;
  side: 'long' | 'short';
  currency: string;
  /** For a yield: the money lost when it rises by a basis point. It settles `value` and `side`. */
  dv01?: number;
}

/** A position as it is asked for. */
export type PositionInput = HeldPosition | { dv01: number; currency: string };

export type Status = 'fresh' | 'stale' | 'warning' | 'failed';

/** One line of the Overview and of `volcast list`. */
export interface InstrumentRow {
  id: InstrumentId;
  name: string;
  /** Rises whenever the prices, the posterior or the position change. */
  revision: number;
  source: Source;
  model: ModelSpec;
  /** What `auto` chose, in a sentence. Absent for any other model. */
  choice?: string;
  lastDate: string | null;
  daysPerYear: number;
  /** Set for a level, whose volatility, VaR and ES are then in this unit. */
  levelUnit?: LevelUnit;
  /** For the next day. */
  volatility: Band;
  /** The next-day volatility as forecast one day earlier. */
  previousVolatility: number | null;
  /** Recent daily volatilities, oldest first; all but the last two to four digits. */
  sparkline: number[];
  /** For a long position, at the standard levels and horizons. */
  risk: RiskFigure[];
  position: HeldPosition | null;
  /** One-day 99% VaR and ES of the position, on its own side and in its currency. */
  positionRisk: { var: number; es: number } | null;
  /**
   * The same in percent of the position, long if there is none; for a level, in its unit. An instrument
   * of format 1 has it from its next change.
   */
  heldRisk?: { var: number; es: number };
  /** Notify when the annualised volatility rises through this: percent, or a yield's basis points. */
  alertThreshold: number | null;
  converged: boolean;
  status: Status;
  /** Why the status is not `fresh`. */
  statusReason: string | null;
  warnings: Warning[];
  /** The rows of its file that hold up its update, with what can be done about them. */
  fault?: Warning;
}

export interface InstrumentDetail {
  row: InstrumentRow;
  fit: Fit;
  options: FitOptions;
  selection: Selection;
  /** The dates that a selection can range over. */
  available: { from: string | null; to: string | null };
  /** What it holds beside its closes, whether or not that is used. */
  inputs: InputName[];
  /** The link and the prices that `instrument.undoReplace` would bring back. The sample has no path. */
  replaced?: { at: string; path: string | null };
}

/** For a series without dates, `asOf` is the number of its last return, as in `#1974`. */
export type LedgerRow = DaySnapshot & { asOf: string; model: ModelSpec; levelUnit?: LevelUnit };

/**
 * A series to link. Given no variance model, order or distribution, it takes `auto`. `selection.to` ends
 * the fit, and the next update carries on from there.
 */
export interface NewInstrument {
  source: Source;
  name?: string;
  /** Its implied volatility among the file's series: by default `NAME IV`, and with null none. */
  implied?: string | null;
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
  /** The same text, where it names a setting. */
  words?: Words;
  /** Set when this update took the volatility through the instrument's threshold. */
  alert: string | null;
  /** A failure with the same cause as in the update before, of which the user has been told. */
  repeated: boolean;
}

/** `existed` is set for a series that was linked already, and has been left as it is. */
export type AddOutcome = { name: string } & ({ row: InstrumentRow; existed?: true } | { error: Failure });

/** With the other series of its old file: those that followed it, and those that could not. */
export type Relinked = InstrumentRow & { followed: string[]; left: { name: string; message: string }[] };

/** What a file offers an instrument that is to be linked to it. */
export interface RelinkPreview {
  names: string[];
  /** The instrument's own, where the file shows which that is. */
  seriesName: string | null;
  refusal: Refusal | null;
}

/** A folder with linked files in it or below it. */
export interface LinkedFolder {
  path: string;
  /** The instruments and books that read from it, and how many of their files are missing. */
  count: number;
  missing: number;
  exists: boolean;
}

/** Instruments and books by their names, each with its file's path in the folder that has moved. */
export type Moved = Record<'moved' | 'missing', { name: string; path: string }[]>;

/** An error as it crosses a process boundary. */
export interface Failure extends Message {
  name: string;
}
