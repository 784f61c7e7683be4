import type { Backtest, Scores } from '../backtest/types';
import type { Fit } from '../summary/types';
import type { InputName, ModelSpec } from '../types';

export type Candidate = Fit & { logEvidence: number };

/** One forecaster's record at one horizon. */
export interface RecordScore {
  horizon: number;
  /** Its QLIKE loss over the baseline's: under 1 is better. */
  ratio: number;
  /** `noise` where it cannot be told from the forecaster with the least loss. */
  standing: 'best' | 'noise' | 'worse';
}

/** How forecasts of the series' own past did, each made from earlier days alone. */
export interface ForecastRecord {
  /** How many forecasts each made, and the last days that the first and the last of them knew. */
  forecasts: number;
  firstDate: string | null;
  lastDate: string | null;
  horizons: number[];
  /** `auto`, the candidates in the order of their ranking, then EWMA and the baseline, whose `model` is null. So is that of `auto` on closes alone, which follows `auto` where it has inputs. */
  rows: { label: string; model: ModelSpec | null; scores: RecordScore[] }[];
  verdict: string;
}

export interface Comparison {
  /** Lowest BIC first. */
  models: (Candidate & { probability: number })[];
  /** Null where the series is too short for one; absent where it was not asked for. */
  record?: ForecastRecord | null;
  verdict: string;
}

/** A forecaster's QLIKE losses: for each horizon of a record, one for each of its forecasts. */
export interface Losses {
  label: string;
  model: ModelSpec | null;
  byHorizon: number[][];
  /** For `auto` on a series with inputs: which they are, and its losses on the closes alone. */
  inputs?: { names: InputName[]; onCloses: number[][] };
}

/** A candidate's backtest on days that it had not seen, or why it has none. */
export type Trial = Pick<Backtest, 'scores' | 'period' | 'unconvergedDays'> | { reason: string };

export interface RankedModel extends Pick<Fit, 'model' | 'converged' | 'logLikelihood' | 'aic' | 'bic'> {
  /** Where the candidates' posteriors were fitted. */
  logEvidence?: number;
  probability?: number;
  /** Where they were backtested. */
  trial?: Trial;
  scores?: Scores;
  /** The expected volatility of each period ahead. */
  volatilities: number[];
}

/** The model in use among its rivals: lowest BIC first, but that a thorough ranking leads with `auto`. */
export interface Ranking {
  models: RankedModel[];
  verdict: string;
  record: ForecastRecord | null;
}
