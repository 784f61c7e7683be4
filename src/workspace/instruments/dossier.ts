import { candidateOptions, computeRisk, fitCandidate, rankCandidates, volatilityHistory } from '../../engine';
import { backtest } from '../../engine/backtest';
import type { Backtest } from '../../engine/backtest/types';
import { diagnose } from '../../engine/diagnostics';
import { FitError, InputError } from '../../engine/errors';
import type { Comparison } from '../../engine/comparison/types';
import type { Fit } from '../../engine/summary/types';
import type { FitOptions, Posterior } from '../../engine/types';
import { keyForecasts, valueOf } from '../../reports/contents';
import { CONDENSED_BACKTEST_DAYS } from '../../reports/limits';
import type { Dossier, Outcome } from '../../reports/types';
import type { LedgerRow } from '../types';
import { describeInstrument, type Fitted } from './load';

/** Works out all that a report shows of an instrument: in full given its ledger, and otherwise condensed. */
export function compileDossier(fitted: Fitted, ledger: LedgerRow[] | null): Dossier {
  const { posterior, series, instrument } = fitted;
  const { row, fit } = describeInstrument(fitted);
  const { side = 'long', value: position = null } = instrument.position ?? {};
  const inFull = ledger !== null;
  return {
    row,
    fit: inFull ? fit : withKeyForecasts(fit),
    daily: ledger && { series, volatility: volatilityHistory(posterior, series), ledger },
    risk: attempt(() => computeRisk(posterior, series, { side, position })),
    comparison: attempt(() => compare(fitted, inFull)),
    diagnostics: attempt(() => diagnose(posterior, series)),
    backtest: attempt(() =>
      inFull ? backtest(series, null, quickOptions(posterior)) : briefBacktest(fitted),
    ),
  };
}

/** A part that cannot be worked out, such as the backtest of a short series, does not cost the report. */
function attempt<T>(work: () => T): Outcome<T> {
  try {
    return { value: work() };
  } catch (error) {
    if (error instanceof InputError || error instanceof FitError) return { reason: error.message };
    throw error;
  }
}

/** The usual candidates, and the instrument's own model where it is not one of them. */
function compare({ posterior: { model, method }, series }: Fitted, inFull: boolean): Comparison {
  const shared = { mean: model.mean, prior: model.prior, seed: method.seed };
  const isUsual = model.order.every((lags) => lags === 1);
  const options = [...candidateOptions(shared), ...(isUsual ? [] : [{ ...model, ...shared }])];
  const outcomes = options.map((candidate) => attempt(() => fitCandidate(series, candidate)));
  const reasons = outcomes.flatMap((outcome) => ('reason' in outcome ? outcome.reason : []));
  if (reasons.length === outcomes.length) throw new FitError('no-candidate', reasons[0]);
  const { models, verdict } = rankCandidates(outcomes.flatMap((outcome) => valueOf(outcome) ?? []));
  const leftOut = ` ${reasons.length} of ${outcomes.length} candidates could not be fitted: ${reasons[0]}`;
  return {
    models: inFull ? models : models.map(withKeyForecasts),
    verdict: verdict + (reasons.length > 0 ? leftOut : ''),
  };
}

/** A thousand daily updates by any other method could take minutes, so the default stands in for it. */
function quickOptions({ model, method }: Posterior): FitOptions {
  const isQuick = method.method === 'mle' || (method.method === 'fast' && !method.refine);
  return isQuick ? { ...model, ...method } : { ...model, seed: method.seed };
}

function briefBacktest({ posterior, series }: Fitted): Backtest {
  // Of a shorter series, the default start already leaves no more days than this.
  const isLong = series.values.length > 2 * CONDENSED_BACKTEST_DAYS;
  const start = (isLong && series.dates?.at(-CONDENSED_BACKTEST_DAYS)) || null;
  const result = backtest(series, start, quickOptions(posterior));
  return { ...result, days: [], baselines: result.baselines.map((baseline) => ({ ...baseline, days: [] })) };
}

function withKeyForecasts<T extends Fit>(fit: T): T {
  return { ...fit, forecast: { ...fit.forecast, days: keyForecasts(fit) } };
}
