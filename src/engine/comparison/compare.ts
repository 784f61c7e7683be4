import { approximate, fitPosterior } from '../inference/fit';
import { createProblem } from '../inference/problem';
import { USABLE_PARETO_K } from '../inference/sampling/exact';
import { importanceSample } from '../inference/sampling/importance';
import { Flow } from '../inference/variational/flow';
import { resolveOptions } from '../options';
import { returnsOf } from '../series';
import type { FitOptions, Posterior, ReturnSeries } from '../types';
import { candidateOptions, rankCandidates, recordOptions } from './ranking';
import { compileRecord, scoreCandidate } from './record';
import { summarise } from '../summary/summarise';
import type { Candidate, Comparison } from './types';

const EVIDENCE_DRAWS = 2048;

/** Fits each model with its usual laws, less what the options settle, and ranks them by BIC. */
export function compare(series: ReturnSeries, options: FitOptions = {}): Comparison {
  const ranked = rankCandidates(
    candidateOptions(options).map((candidate) => fitCandidate(series, candidate)),
  );
  const losses = recordOptions(ranked).map((candidate) => scoreCandidate(series, candidate));
  return { ...ranked, record: compileRecord(series, losses) };
}

/** A fit with its log evidence. */
export function fitCandidate(series: ReturnSeries, options: FitOptions): Candidate {
  const posterior = fitPosterior(series, options);
  const fit = summarise(posterior, series);
  if (fit.quality.logEvidence !== null) return { ...fit, logEvidence: fit.quality.logEvidence };
  const { logEvidence, paretoK } = evidenceOf(posterior, returnsOf(series));
  if (paretoK > USABLE_PARETO_K) {
    const message = `The log evidence, and so this model's probability, is uncertain: k̂ is ${paretoK.toFixed(2)}. The forecast does not use it.`;
    fit.warnings.push({ code: 'uncertain-evidence', message });
  }
  return { ...fit, quality: { ...fit.quality, logEvidence, paretoK }, logEvidence };
}

/** The evidence belongs to the model and its prior, so every method gets it from the default fit. */
function evidenceOf(posterior: Posterior, returns: Float64Array): { logEvidence: number; paretoK: number } {
  const { seed, method, family } = posterior.method;
  const problem = createProblem(resolveOptions({ ...posterior.model, seed }), returns);
  const guide =
    method === 'fast' && family === 'full' && posterior.converged ? posterior : approximate(problem, null);
  const { logMean, paretoK } = importanceSample(problem.target, Flow.of(guide.approximation), {
    count: EVIDENCE_DRAWS,
    seed,
  });
  return { logEvidence: logMean, paretoK };
}
