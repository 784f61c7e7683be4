import { FitError } from '../../errors';
import { setting, words } from '../../findings/words';
import { Random } from '../../numerics/random';
import { mean } from '../../numerics/statistics';
import type { MethodSpec } from '../../types';
import type { Target } from '../target';
import { Elbo } from '../variational/elbo';
import type { Flow } from '../variational/flow';
import { cubatureRule } from '../variational/rule';
import type { OnStep, VariationalFit } from '../variational/types';
import { controlled, reparametrised } from './estimators';
import { Gaussian } from './gaussian';

// The paper's settings.
const SMOOTHING = 0.9;
const LEARNING_RATE = 0.02;
const THRESHOLD = 1000;
const WINDOW = 25;
const PATIENCE = 100;
const DEFAULTS = {
  rt: { factor: 'covariance', samples: 5 },
  cv: { factor: 'precision', samples: 10 },
} as const;

const ITERATIONS = 10_000;
/** Patience also runs out when noise has carried the fit away. Ending this far below the start shows it. */
const LARGEST_LOSS = 3;

/** Algorithms 1 (`cv`) and 2 (`rt`). `round` gives each update of a posterior new noise. */
export function fitAsPublished(
  target: Target,
  start: Flow,
  method: MethodSpec,
  round: number,
  onStep?: OnStep,
): VariationalFit {
  const name = method.method === 'cv' ? 'cv' : 'rt';
  const factor = method.factor ?? DEFAULTS[name].factor;
  const logDiagonal = name === 'cv' || factor === 'precision';
  const gaussian = new Gaussian(start, { factor, diagonal: method.family === 'diagonal', logDiagonal });
  const random = new Random(method.seed + 7919 * round, 'optimiser');
  const samples = method.samples ?? DEFAULTS[name].samples;
  const estimate = (name === 'cv' ? controlled : reparametrised)(target, gaussian, samples, random);
  const limit = method.iterations ?? ITERATIONS;

  const gradient = new Float64Array(gaussian.lambda.length);
  estimate(gradient);
  const meanGradient = gradient.slice();
  const meanSquare = gradient.map((slope) => slope * slope);
  const elbos: number[] = [];
  const trace: VariationalFit['trace'] = [];
  let best = -Infinity;
  let patience = 0;

  const current = (): VariationalFit => {
    const flow = gaussian.toFlow();
    const reached = flow && assess(target, flow, method.seed);
    if (!flow || !reached || reached.elbo === -Infinity) throw diverged(name, elbos.length);
    const converged =
      patience >= PATIENCE && reached.elbo > assess(target, start, method.seed).elbo - LARGEST_LOSS;
    return { flow, converged, iterations: elbos.length, ...reached, trace };
  };

  for (let iteration = 1; iteration <= limit && patience < PATIENCE; iteration++) {
    const elbo = estimate(gradient);
    const rate = LEARNING_RATE * Math.min(1, THRESHOLD / iteration);
    for (let term = 0; term < gradient.length; term++) {
      meanGradient[term] = SMOOTHING * meanGradient[term] + (1 - SMOOTHING) * gradient[term];
      meanSquare[term] = SMOOTHING * meanSquare[term] + (1 - SMOOTHING) * gradient[term] ** 2;
      if (meanSquare[term] !== 0)
        gaussian.lambda[term] += (rate * meanGradient[term]) / Math.sqrt(meanSquare[term]);
    }
    if (!Number.isFinite(elbo) || !gaussian.lambda.every(Number.isFinite)) throw diverged(name, iteration);
    gaussian.refresh();
    elbos.push(elbo);
    const average = mean(elbos.slice(-WINDOW));
    trace.push({ iteration, elbo: average });
    if (iteration >= WINDOW) {
      patience = average >= best ? 0 : patience + 1;
      best = Math.max(best, average);
    }
    onStep?.(Math.max(iteration / limit, iteration / (iteration + 2 * PATIENCE)), current);
  }
  return current();
}

/** A flow's ELBO and misfit over fixed draws, free of the optimiser's noise. */
function assess(target: Target, flow: Flow, seed: number): { elbo: number; misfit: number } {
  const bound = new Elbo(flow, cubatureRule(flow.size, 0, seed));
  const elbo = bound.evaluate(target, new Float64Array(bound.length), new Float64Array(bound.length));
  return { elbo, misfit: bound.misfit() };
}

function diverged(name: string, iteration: number): FitError {
  return new FitError(
    'diverged',
    words`The ${name} method diverged at iteration ${iteration}: its draws left the range where the likelihood can be computed. Raise ${setting('samples')}, change ${setting('factor')}, or use the default method, fast.`,
  );
}
