import type { Backtest } from '../engine/backtest/types';
import type { Diagnostics } from '../engine/diagnostics/types';
import type { Comparison } from '../engine/comparison/types';
import type { VolatilityHistory } from '../engine/forecast/types';
import type { RiskDetail } from '../engine/risk/types';
import type { Fit } from '../engine/summary/types';
import type { ReturnSeries } from '../engine/types';
import type { InstrumentId, InstrumentRow, LedgerRow } from '../workspace/types';

export const REPORT_FORMATS = ['pdf', 'html', 'xlsx', 'csv'] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

/** A part of a report, or the reason why it could not be worked out. */
export type Outcome<T> = { value: T } | { reason: string };

/** What every format shows of an instrument. */
export interface InstrumentSummary {
  row: InstrumentRow;
  fit: Fit;
}

/** An instrument with the work that PDF, HTML and XLSX add. */
export interface Dossier extends InstrumentSummary {
  /** Null in a condensed report, whose backtests also come without their days. */
  daily: { series: ReturnSeries; volatility: VolatilityHistory; ledger: LedgerRow[] } | null;
  /** On the position's side, where there is one. */
  risk: Outcome<RiskDetail[]>;
  comparison: Outcome<Comparison>;
  diagnostics: Outcome<Diagnostics>;
  backtest: Outcome<Backtest>;
}

export interface Report<Instrument = InstrumentSummary> {
  /** An ISO instant. */
  createdAt: string;
  instruments: Instrument[];
}

/** Prints a self-contained HTML page, which sets its own paper size and margins, with `pdfOptions`. */
export type PrintToPdf = (html: string) => Promise<Uint8Array>;

export interface ReportRequest {
  /** The file to write. Its extension names the format. */
  path: string;
  /** The whole workspace where left out. */
  ids?: InstrumentId[];
  /** Needed for a PDF alone. */
  printToPdf?: PrintToPdf;
  signal?: AbortSignal;
  onProgress?: (fraction: number) => void;
}
