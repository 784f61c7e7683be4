import {
  candidateOptions,
  checkAgainstMcmc,
  compileRecord,
  computeRisk,
  fitCandidate,
  measureDrift,
  pastForecasts,
  rankCandidates,
  recordOptions,
  scoreCandidate,
  whatIf,
} from '../../engine';
import { backtest } from '../../engine/backtest';
import { isRecommended, isSameModel } from '../../engine/comparison/ranking';
import { diagnose } from '../../engine/diagnostics';
import { resolveOptions } from '../../engine/options';
import { loadFitted } from '../instruments/load';
import { withPosition } from '../position';
import { throttle } from '../throttle';
import type { Handlers, HandlersOf } from './context';

export const analysingJobs = {
  'analysis.mcmc'({ id }, { store, progress }) {
    const { posterior, series } = loadFitted(store(), id);
    return checkAgainstMcmc(
      posterior,
      series,
      throttle(({ stage, fraction }) => progress({ stage, fraction })),
    );
  },

  'analysis.drift'({ id }, { store }) {
    const { posterior, series } = loadFitted(store(), id);
    return measureDrift(posterior, series);
  },

  'analysis.risk'({ id, request }, { store }) {
    const { instrument, posterior, series } = loadFitted(store(), id);
    return computeRisk(posterior, series, withPosition(instrument.position, request));
  },

  'analysis.whatIf'({ id, movePercent, request }, { store }) {
    const { instrument, posterior, series } = loadFitted(store(), id);
    return whatIf(posterior, series, movePercent, withPosition(instrument.position, request));
  },

  'analysis.backtest'({ id, start, options, strategy, side }, { store, progress }) {
    const { instrument, series } = loadFitted(store(), id);
    const onProgress = throttle((fraction: number) => progress({ fraction }));
    const settings = { strategy, onProgress, side: side ?? instrument.position?.side };
    return backtest(series, start, options ?? instrument.options, settings);
  },

  'analysis.pastForecasts'({ id, horizon }, { store }) {
    const { posterior, series } = loadFitted(store(), id);
    return pastForecasts(posterior, series, horizon);
  },

  'analysis.diagnostics'({ id }, { store }) {
    const { posterior, series } = loadFitted(store(), id);
    return diagnose(posterior, series);
  },
} satisfies Partial<Handlers>;

export const comparingJobs: HandlersOf<'compare'> = {
  'compare.plan'({ id }, { store }) {
    const { instrument, series, posterior } = loadFitted(store(), id);
    // The candidates share the instrument's mean and prior, and are fitted by the default method.
    const { mean, prior, seed } = instrument.options;
    const shared = { mean, prior, ...(seed === undefined ? {} : { seed }) };
    const candidates = candidateOptions(shared);
    // A model in use of another order, or with an unusual distribution, is ranked among them too.
    const { model } = posterior;
    const isAmongThem =
      isRecommended(model) || candidates.some((each) => isSameModel(resolveOptions(each).model, model));
    return { series, candidates: isAmongThem ? candidates : [...candidates, { ...shared, ...model }] };
  },
  'compare.candidate': ({ series, options }) => fitCandidate(series, options),
  'compare.rank'(candidates) {
    const comparison = rankCandidates(candidates);
    return { comparison, toScore: recordOptions(comparison) };
  },
  'compare.score': ({ series, options }) => scoreCandidate(series, options),
  'compare.record': ({ series, losses }) => compileRecord(series, losses),
};
