import type { Backtest } from '../engine/backtest/types';
import type { Ranking } from '../engine/comparison/types';
import type { Diagnostics } from '../engine/diagnostics/types';
import type { Band, VolatilityHistory } from '../engine/forecast/types';
import type { FundRisk } from '../engine/fund/types';
import type { BookLedgerRow, BookLimits, SignOff } from '../engine/portfolio/ledger';
import type { BookBacktest, BookRisk, Correlations, PnlCause } from '../engine/portfolio/types';
import type { RiskDetail } from '../engine/risk/types';
import type { DaySnapshot, Fit } from '../engine/summary/types';
import type { LevelUnit, ModelSpec, ReturnSeries, Warning } from '../engine/types';
import type { Correction } from '../imports/types';
import type { DeskLine } from '../tables/desks';

export const REPORT_FORMATS = ['pdf', 'html', 'xlsx', 'csv'] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

/** How much work each instrument gets, which follows from how many there are. */
export type Depth = 'thorough' | 'standard' | 'condensed';

/** A part of a report, or the reason why it could not be calculated. */
export type Attempt<T> = { value: T } | { reason: string };

/** How far the figures of an instrument or a book can be trusted. */
export interface Reliability {
  id: number;
  name: string;
  status: 'fresh' | 'stale' | 'warning' | 'failed';
  statusReason: string | null;
  warnings: Warning[];
}

/** What a report is told of an instrument, beside its fit. */
export interface Subject extends Reliability {
  source: { kind: 'sample' } | { kind: 'file'; path: string; seriesName: string };
  model: ModelSpec;
  converged: boolean;
  lastDate: string | null;
  daysPerYear: number;
  levelUnit?: LevelUnit;
  volatility: Band;
  previousVolatility: number | null;
  sparkline: number[];
  position: { value: number; side: 'long' | 'short'; currency: string; dv01?: number } | null;
  /** One day at 99%, in money. */
  positionRisk: { var: number; es: number } | null;
}

/** What the CSV gives of an instrument. It needs no simulation that the workspace has not already stored. */
export interface Digest extends Pick<Fit, 'series' | 'choice' | 'risk' | 'provenance'> {
  row: Subject;
  estimates: Record<string, number>;
  nextDate: string | null;
  /** The expected volatility of each period ahead. */
  volatilities: ArrayLike<number>;
  /** One day at 99% on the side held: in percent of the position, or a level's unit. */
  heldRisk: { var: number; es: number } | null;
}

/** All that PDF, HTML and XLSX show of an instrument. */
export interface Dossier {
  row: Subject;
  fit: Fit;
  corrections: Correction[];
  /** Null in a condensed report. With no spreadsheet to fill, it holds only the days that a chart shows. */
  daily: {
    series: ReturnSeries;
    volatility: VolatilityHistory;
    ledger: (DaySnapshot & { asOf: string; model: ModelSpec })[];
  } | null;
  /** On the position's side, where there is one. So is the backtest. */
  risk: Attempt<RiskDetail[]>;
  /** Null where no format would show it. */
  comparison: Attempt<Ranking> | null;
  diagnostics: Attempt<Diagnostics>;
  backtest: Attempt<Backtest>;
}

/** An instrument's line in the summary. */
export interface Headline {
  row: Subject;
  risk: RiskDetail | null;
  backtest: Pick<Backtest, 'headline' | 'grade'> | null;
  warnings: number;
}

/** What a report is told of a book, beside its risk. */
export interface BookSubject extends Reliability {
  /** Null for positions that were typed in. */
  path: string | null;
  /** The books of a firm. */
  members: number[] | null;
  /** A sentence for each limit that is breached. */
  breaches: string[];
  /** Of the example book, whose prices are invented. */
  simulated: boolean;
  limits: BookLimits;
}

export interface BookDigest {
  row: BookSubject;
  /** Its scenarios include the user's own. */
  risk: BookRisk;
  fund: FundRisk | null;
}

/** What a report says of the run that its figures are of. */
interface ReportedRun {
  /** From 1. */
  revision: number;
  revisions: { recordedAt: string; cause: string; version: string; signOff: SignOff | null }[];
  calculatedLater: boolean;
  signOff: SignOff | null;
  pnl: {
    since: string;
    profit: number;
    causes: Record<PnlCause, number>;
    positions: { label: string; group: string | null; profit: number }[];
  } | null;
  actual: number | null;
}

export interface BookDossier extends BookDigest {
  run: ReportedRun | null;
  /** The book's own line, then those of its desks. */
  desks: DeskLine[];
  ledger: BookLedgerRow[];
  correlations: Attempt<Correlations>;
  backtest: Attempt<BookBacktest>;
}

/** A book's line in the summary. */
export interface BookHeadline {
  row: BookSubject;
  desks: DeskLine[];
  period: string;
  warnings: string[];
  /** What is in doubt, what changed, what happened and who has signed, as HTML. The weightiest comes first. */
  points: string[];
}

/** Text, a whole number, a number with its format, or an empty cell. */
export type SheetCell = string | number | { value: number; format: string } | null | undefined;
/** Cells by their column's heading. */
export type SheetRow = Record<string, SheetCell>;
export type CsvRow = Record<string, string | number | boolean | null | undefined>;

/** One instrument or book, written out in the forms that were asked for. Chapters are made side by side. */
export interface Chapter<Line> {
  pages?: { line: Line; html: string };
  sheets?: Record<string, SheetRow[]>;
  csv?: CsvRow[];
}

export type ReportForm = keyof Chapter<never>;

/** An instrument or a book that could not be read, and so has no chapter. */
export interface Missing {
  kind: 'instrument' | 'book';
  name: string;
  reason: string;
}

export interface Report {
  /** An ISO instant. */
  createdAt: string;
  depth: Depth;
  /** Without it, the pages end with the morning's one. */
  appendix: boolean;
  books: Chapter<BookHeadline>[];
  instruments: Chapter<Headline>[];
  missing: Missing[];
}

/** Prints a self-contained HTML page, which sets its own paper size and margins, with `pdfOptions`. */
export type PrintToPdf = (html: string) => Promise<Uint8Array>;
