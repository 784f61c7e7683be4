import type { Side } from '../../engine/backtest/types';
import type { Candidate, Comparison, ForecastRecord, Losses } from '../../engine/comparison/types';
import type { Instrument } from '../../engine/portfolio/types';
import type { RollingDay } from '../../engine/sequential/types';
import type { FitOptions, Posterior, ReturnSeries, Strategy } from '../../engine/types';
import type { ImportedSeries, ReadOptions, Selection } from '../../imports/types';
import type { BookHeadline, Chapter, Depth, ReportForm, Headline, Report } from '../../reports/types';
import type { BookOutcome } from '../books/types';
import type { Answers, FitResult, Questions } from '../instruments/answers';
import type { Priority } from '../pool/pool';
import type { Subjects } from '../reporting/types';
import type { Run } from '../run';
import type { ReportEntry } from '../store/reports';
import type {
  AddOutcome,
  Failure,
  InstrumentDetail,
  InstrumentId,
  InstrumentRow,
  LedgerRow,
  NewInstrument,
  UpdateOutcome,
} from '../types';
import type { ById, Fraction, Typed } from './operation';

export interface ToFit {
  history: ImportedSeries;
  selection: Selection;
  options: FitOptions;
}

/** `brief` spares the days of the forecast that only a script reads. */
type SeriesFit = ToFit & { questions: Questions; brief: boolean };

const step = <Input, Output, Progress = never>(priority?: Priority): Typed<Input, Output, Progress> => ({
  priority,
});

/** The pieces that parallel operations, reports and commands are made of. No page can ask for them, so they need no schema. */
export const STEPS = {
  'fit.series': step<SeriesFit, Answers & { posterior: Posterior }, Fraction>('long'),
  /** A full result comes as JSON, since text crosses threads faster than objects do. */
  'fit.oneOfMany': step<SeriesFit, FitResult | string>('long'),
  'fit.instrument': step<ToFit, Instrument>('long'),
  'fit.forecastDays': step<{ posteriors: Posterior[]; series: ReturnSeries; side?: Side }, RollingDay[]>(
    'long',
  ),

  /** In one read, so that the fit and the ledger agree while an update is running. */
  'instrument.answer': step<
    ById & { questions: Questions },
    Answers & Omit<InstrumentDetail, 'fit'> & { ledger: LedgerRow[] },
    Fraction
  >('long'),
  'market.names': step<null, string[]>(),
  'market.load': step<string[], Instrument[]>('long'),
  /** The stored fit has seen the later days, so an earlier date needs a new one. */
  'market.until': step<{ names: string[]; to: string }, ToFit[]>('long'),

  // The jobs of one `pass` share what a worker has read. A batch gives the outcomes of its first items.
  'add.survey': step<
    { pass: string; paths: string[]; readOptions: ReadOptions; selection?: Selection },
    { names: string[]; refused: Failure[] }[]
  >('background'),
  'add.plan': step<NewInstrument[], (string | AddOutcome)[]>(),
  'add.batch': step<{ pass: string; requests: NewInstrument[] }, AddOutcome[]>('background'),
  /** Gives the rows whose findings changed, once the instruments were compared with each other. */
  'add.settle': step<null, InstrumentRow[]>('background'),
  'auto.move': step<ById, InstrumentRow>('background'),

  'update.begin': step<
    { trigger: Run['trigger']; ids?: InstrumentId[] },
    { runId: number; links: (ById & { path: string | null })[] }
  >(),
  'update.batch': step<
    { runId: number; pass: string; ids: InstrumentId[]; strategy: Strategy },
    (UpdateOutcome | null)[]
  >('background'),
  'update.fail': step<ById & { runId: number; message: string }, UpdateOutcome | null>(),
  'update.settle': step<{ runId: number }, null>('background'),
  'update.end': step<{ runId: number; books?: BookOutcome[] }, Run>(),
  /** Records that the worker died over this book. */
  'book.fail': step<ById & { message: string }, BookOutcome>(),

  'compare.plan': step<ById, { series: ReturnSeries; candidates: FitOptions[] }>(),
  'compare.candidate': step<{ series: ReturnSeries; options: FitOptions }, Candidate>('long'),
  'compare.rank': step<Candidate[], { comparison: Comparison; toScore: FitOptions[] }>(),
  'compare.score': step<{ series: ReturnSeries; options: FitOptions }, Losses | null>('long'),
  'compare.record': step<{ series: ReturnSeries; losses: (Losses | null)[] }, ForecastRecord | null>(),

  /** Fails if an export must not be written there. */
  'export.check': step<{ path: string; inputs: string[] }, undefined>(),
  'report.subjects': step<null, Subjects>(),
  'report.instrument': step<ById & { forms: ReportForm[]; depth: Depth }, Chapter<Headline>>('background'),
  'report.book': step<
    ById & { forms: ReportForm[]; appendix: boolean; asOf?: string; revision?: number },
    Chapter<BookHeadline>
  >('background'),
  'report.html': step<Report, string>('long'),
  'report.xlsx': step<Report, Uint8Array>('long'),
  'report.log': step<ReportEntry, null>(),
  'report.csv': step<Report, string>(),
};
