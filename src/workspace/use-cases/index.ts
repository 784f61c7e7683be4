import type { Backtest } from '../../engine/backtest/types';
import type { Diagnostics } from '../../engine/diagnostics/types';
import type { Candidate, Comparison, ForecastRecord, Losses } from '../../engine/comparison/types';
import type { PastForecast, VolatilityHistory } from '../../engine/forecast/types';
import type { Agreement, PosteriorView } from '../../engine/posterior/types';
import type { RiskDetail, RiskRequest, WhatIf } from '../../engine/risk/types';
import type { Fit } from '../../engine/summary/types';
import type { FitOptions, ReturnSeries, Strategy } from '../../engine/types';
import type { FilePreview, PreviewFocus, ReadOptions, Selection } from '../../imports/types';
import type {
  AddOutcome,
  Failure,
  Holding,
  InstrumentDetail,
  InstrumentId,
  InstrumentRow,
  LedgerRow,
  Moved,
  NewInstrument,
  Run,
  UpdateOutcome,
} from '../types';
import type { BookStepJobs, BookUseCases } from './books';
import type { ById, Count, Operation, Stage } from './operation';
import type { ReportStepJobs } from './reporting';
import type { ReviewUseCases } from './review';
import type { SafetyParallelUseCases, SafetyUseCases } from './safety';

export type { ById, Count, Operation, Stage } from './operation';

/** All that the Forecast page draws, from one state of the instrument. */
export interface ForecastView {
  fit: Fit;
  series: ReturnSeries;
  history: VolatilityHistory;
}

/** A fit as it stands, not converged. It comes at most ten times a second. */
export type PartialFit = Stage & ForecastView & { posterior: PosteriorView };

/** The use cases that are one job on one worker. */
export interface SingleUseCases extends BookUseCases, ReviewUseCases, SafetyUseCases {
  'file.preview': Operation<{ path: string; readOptions?: ReadOptions; focus?: PreviewFocus }, FilePreview>;
  /** Adds the bundled sample to a workspace that has never held an instrument. Gives the list. */
  'workspace.open': Operation<null, InstrumentRow[]>;
  /** Changes whenever any process has stored something. Cheap enough to ask every second. */
  'workspace.revision': Operation<null, number>;
  /** In the order of their names. */
  'instrument.list': Operation<null, InstrumentRow[]>;
  /** Of these, or of all, those whose data have fallen behind, each with the reason. */
  'instrument.stale': Operation<{ ids?: InstrumentId[] }, { name: string; message: string }[]>;
  'instrument.detail': Operation<ById, InstrumentDetail>;
  'instrument.forecast': Operation<ById, ForecastView>;
  'instrument.posterior': Operation<ById, PosteriorView>;
  /** Oldest first. */
  'instrument.ledger': Operation<ById, LedgerRow[]>;
  /**
   * A new fit, stored only if it succeeds. `options` and `selection` each replace the instrument's
   * own where given; a variance model or law that is left out takes its default.
   */
  'instrument.refit': Operation<
    ById & { options?: FitOptions; selection?: Selection },
    InstrumentDetail,
    PartialFit
  >;
  'instrument.rename': Operation<ById & { name: string }, InstrumentRow>;
  /** Gives the record by which it can be brought back; null if it had gone already. */
  'instrument.remove': Operation<ById, { removedId: number | null }>;
  'instrument.setPosition': Operation<ById & { position: Holding | null }, InstrumentRow>;
  'instrument.setAlertThreshold': Operation<ById & { threshold: number | null }, InstrumentRow>;
  /**
   * Links another file and takes it in as an update would. A file that does not continue the stored
   * history is refused, unless `replaceHistory` is set. The ledger stays either way.
   */
  'instrument.relink': Operation<
    ById & { path: string; seriesName?: string; readOptions?: ReadOptions; replaceHistory?: boolean },
    InstrumentRow
  >;
  /** Follows a folder that has moved, for every instrument and book in it. The next update reads the files. */
  'workspace.relinkMoved': Operation<{ from: string; to: string }, Moved>;
  'analysis.mcmc': Operation<ById, Agreement, Stage>;
  'analysis.drift': Operation<ById, Agreement>;
  /** The side and the position are the instrument's own unless the request gives them. */
  'analysis.risk': Operation<ById & { request?: RiskRequest }, RiskDetail[]>;
  'analysis.whatIf': Operation<ById & { movePercent: number; request?: RiskRequest }, WhatIf>;
  /**
   * Of the side that is held, unless `side` is given. `options` backtests another model, such as a
   * candidate's `model`. A null start is the default.
   */
  'analysis.backtest': Operation<
    ById & { start: string | null; options?: FitOptions; strategy?: Strategy; side?: 'long' | 'short' },
    Backtest,
    { fraction: number }
  >;
  /** What the instrument's model would have forecast over `horizon` periods, beside what came. */
  'analysis.pastForecasts': Operation<ById & { horizon: number }, PastForecast[]>;
  'analysis.diagnostics': Operation<ById, Diagnostics>;
  /** Newest first. */
  'runs.list': Operation<{ limit?: number }, Run[]>;
}

/** The use cases that spread over the workers. */
export interface ParallelUseCases extends SafetyParallelUseCases {
  /** One outcome for each series, in order: one that is refused does not hold back the others. */
  'instrument.add': Operation<
    { instruments: NewInstrument[] },
    AddOutcome[],
    Count & { outcome: AddOutcome }
  >;
  /** Every series of these files and patterns that is not linked yet. `refused` are the files and series that cannot be read. */
  'instrument.addAll': Operation<
    { paths: string[]; readOptions: ReadOptions; selection?: Selection; options?: FitOptions },
    { outcomes: AddOutcome[]; refused: Failure[] },
    Count & { outcome: AddOutcome }
  >;
  /** Every instrument unless `ids` is given. A call made during another waits for its end. */
  'workspace.update': Operation<
    { trigger: Run['trigger']; ids?: InstrumentId[]; strategy?: Strategy },
    Run,
    Count & { outcome: UpdateOutcome }
  >;
  /** Fits these, or all, again with `auto`. One that is on it already has no outcome; one that fails stays as it is. */
  'instrument.moveToAuto': Operation<{ ids?: InstrumentId[] }, AddOutcome[], Count & { outcome: AddOutcome }>;
  /** Each progress event holds the candidates that have finished, ranked. The record comes with the result. */
  'analysis.compare': Operation<ById, Comparison, Count & { comparison: Comparison }>;
}

/** Everything that the app and the command line can ask of a workspace. */
export type UseCases = SingleUseCases & ParallelUseCases;
export type UseCaseName = keyof UseCases;

/** The pieces that parallel use cases are made of. */
export interface StepJobs extends BookStepJobs, ReportStepJobs {
  // The jobs of one `pass` share what a worker has read. A batch gives the outcomes of its first items.
  'add.survey': Operation<
    { pass: string; paths: string[]; readOptions: ReadOptions; selection?: Selection },
    { names: string[]; refused: Failure[] }[]
  >;
  'add.plan': Operation<NewInstrument[], (string | AddOutcome)[]>;
  'add.batch': Operation<{ pass: string; requests: NewInstrument[] }, AddOutcome[]>;
  /** Gives the rows whose findings changed, once the instruments were compared with each other. */
  'add.settle': Operation<null, InstrumentRow[]>;
  'update.begin': Operation<
    { trigger: Run['trigger']; ids?: InstrumentId[] },
    { runId: number; links: (ById & { path: string | null })[] }
  >;
  'update.batch': Operation<
    { runId: number; pass: string; ids: InstrumentId[]; strategy: Strategy },
    (UpdateOutcome | null)[]
  >;
  'update.fail': Operation<ById & { runId: number; message: string }, UpdateOutcome | null>;
  'update.settle': Operation<{ runId: number }, null>;
  'update.end': Operation<{ runId: number }, Run>;
  'compare.plan': Operation<ById, { series: ReturnSeries; candidates: FitOptions[] }>;
  'compare.candidate': Operation<{ series: ReturnSeries; options: FitOptions }, Candidate>;
  'compare.rank': Operation<Candidate[], { comparison: Comparison; toScore: FitOptions[] }>;
  'compare.score': Operation<{ series: ReturnSeries; options: FitOptions }, Losses | null>;
  'compare.record': Operation<{ series: ReturnSeries; losses: (Losses | null)[] }, ForecastRecord | null>;
  'auto.move': Operation<ById, InstrumentRow>;
}

/** Everything that a worker can run. */
export type Jobs = SingleUseCases & StepJobs;
export type JobName = keyof Jobs;
