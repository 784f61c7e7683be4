import { FitError } from '../errors';
import { note } from '../findings/words';
import { approximate, fitPosterior } from '../inference/fit';
import { createProblem } from '../inference/problem';
import { areUnreliable } from '../inference/sampling/exact';
import { importanceSample, type WeightedSample } from '../inference/sampling/importance';
import { Flow } from '../inference/variational/flow';
import { type Observations, observationsOf } from '../observations';
import { resolveOptions } from '../options';
import type { FitOptions, Posterior, ReturnSeries } from '../types';
import { candidateOptions, leftOut, rankCandidates, recordOptions } from './ranking';
import { compileRecord, scoreCandidate } from './record';
import { summarise } from '../summary/summarise';
import type { Candidate, Comparison } from './types';

const EVIDENCE_DRAWS = 2048;
/** So many effective draws give the log evidence to about 0.1. */
const FEWEST_EFFECTIVE = 100;

/** Fits each model with its usual distributions, less what the options settle, and ranks them by BIC. */
export function compare(series: ReturnSeries, options: FitOptions = {}): Comparison {
  const { fits, remark } = fitEach(candidateOptions(options), (candidate) => fitCandidate(series, candidate));
  const ranked = rankCandidates(fits);
  ranked.verdict += remark;
  const losses = recordOptions(ranked).map((candidate) => scoreCandidate(series, candidate));
  return { ...ranked, record: compileRecord(series, losses) };
}

/** The candidates that could be fitted, and what a verdict says of the others. It throws if none could. */
export function fitEach<Fit>(
  candidates: FitOptions[],
  fit: (candidate: FitOptions) => Fit,
): { fits: Fit[]; remark: string } {
  const failures: FitError[] = [];
  const fits = candidates.flatMap((candidate) => {
    try {
      return [fit(candidate)];
    } catch (error) {
      if (!(error instanceof FitError)) throw error;
      failures.push(error);
      return [];
    }
  });
  if (fits.length === 0) throw failures[0];
  return { fits, remark: leftOut(failures, candidates.length) };
}

/** A fit with its log evidence. */
export function fitCandidate(series: ReturnSeries, options: FitOptions): Candidate {
  const posterior = fitPosterior(series, options);
  const fit = summarise(posterior, series);
  if (fit.quality.logEvidence !== null) return { ...fit, logEvidence: fit.quality.logEvidence };
  const weighted = evidenceOf(posterior, observationsOf(series));
  const { logMean: logEvidence, paretoK } = weighted;
  if (areUnreliable(weighted, FEWEST_EFFECTIVE)) {
    const text = `The log evidence, and so this model's probability, is uncertain: k̂ is ${paretoK.toFixed(2)}. The forecast does not use it.`;
    fit.warnings.push(note('uncertain-evidence', text, { figures: { paretoK } }));
  }
  return { ...fit, quality: { ...fit.quality, logEvidence, paretoK }, logEvidence };
}

/** The evidence belongs to the model and its prior, so every method gets it from the default fit. */
function evidenceOf(posterior: Posterior, observations: Observations): WeightedSample {
  const { seed, method, family } = posterior.method;
  const problem = createProblem({ ...resolveOptions({ seed }), model: posterior.model }, observations);
  const guide =
    method === 'fast' && family === 'full' && posterior.converged ? posterior : approximate(problem, null);
  return importanceSample(problem.target, Flow.of(guide.approximation), { count: EVIDENCE_DRAWS, seed });
}
