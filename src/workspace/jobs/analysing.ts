import {
  candidateOptions,
  checkAgainstMcmc,
  computeRisk,
  fitCandidate,
  measureDrift,
  rankCandidates,
  whatIf,
} from '../../engine';
import { backtest } from '../../engine/backtest';
import { diagnose } from '../../engine/diagnostics';
import type { RiskRequest } from '../../engine/risk/types';
import { loadFitted } from '../instruments/load';
import type { Instrument } from '../store/instruments';
import { throttle } from '../throttle';
import type { Handlers, HandlersOf } from './context';

const withPosition = ({ position }: Instrument, request: RiskRequest = {}): RiskRequest => ({
  ...request,
  side: request.side ?? position?.side ?? 'long',
  position: request.position === undefined ? (position?.value ?? null) : request.position,
});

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
    return computeRisk(posterior, series, withPosition(instrument, request));
  },

  'analysis.whatIf'({ id, movePercent, request }, { store }) {
    const { instrument, posterior, series } = loadFitted(store(), id);
    return whatIf(posterior, series, movePercent, withPosition(instrument, request));
  },

  'analysis.backtest'({ id, start, options, strategy }, { store, progress }) {
    const { instrument, series } = loadFitted(store(), id);
    const onProgress = throttle((fraction: number) => progress({ fraction }));
    return backtest(series, start, options ?? instrument.options, { strategy, onProgress });
  },

  'analysis.diagnostics'({ id }, { store }) {
    const { posterior, series } = loadFitted(store(), id);
    return diagnose(posterior, series);
  },
} satisfies Partial<Handlers>;

export const comparingJobs: HandlersOf<'compare'> = {
  'compare.plan'({ id }, { store }) {
    const { instrument, series } = loadFitted(store(), id);
    // The candidates share the instrument's mean and prior, and are fitted by the default method.
    const { mean, prior, seed } = instrument.options;
    return { series, candidates: candidateOptions({ mean, prior, ...(seed === undefined ? {} : { seed }) }) };
  },
  'compare.candidate': ({ series, options }) => fitCandidate(series, options),
  'compare.rank': (candidates) => rankCandidates(candidates),
};
