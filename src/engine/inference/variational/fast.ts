import { type Ascent, ascend, type Objective } from '../../numerics/lbfgs';
import type { MethodSpec } from '../../types';
import type { AddPrior, Target } from '../target';
import { Elbo, preconditionerFor } from './elbo';
import type { Flow } from './flow';
import { cubatureRule, evenRule, type Rule } from './rule';
import type { OnStep, VariationalFit } from './types';

/** A gain of this much in the ELBO is a move of one hundredth of a posterior standard deviation. */
const TOLERANCE = 5e-5;
/** A twentieth of a standard deviation, inside the error of the few draws that such a fit takes. It leaves a VaR about 0.05% out. */
const LOOSE_TOLERANCE = 1e-3;
/** An update's error is kept small beside its own step, since a run of updates adds their errors up. */
const UPDATE_TOLERANCE = 0.02;
const ITERATIONS = 500;

/** The default method: the reparametrised ELBO over fixed draws, climbed by a quasi-Newton method. */
export function fitFast(
  target: Target,
  start: Flow,
  method: MethodSpec,
  onStep?: OnStep,
  isNearlyGaussian = false,
): VariationalFit {
  const { rule, preconditioner } = schemeFor(start.size, method, isNearlyGaussian);
  const elbo = new Elbo(start, rule);
  const objective: Objective = (argument, gradient) => elbo.evaluate(target, argument, gradient);
  return optimise(
    elbo,
    objective,
    preconditioner,
    method,
    () => (isNearlyGaussian ? LOOSE_TOLERANCE : TOLERANCE),
    onStep,
  );
}

/**
 * One UVB step, where `target` is the new days' likelihood times `prior`, the density of `start`.
 * With no new data `start` is the exact optimum, but fixed draws see a small slope there. Taking that
 * slope off, as a control variate, stops it from building up over many steps.
 */
export function updateFast(
  target: Target,
  prior: AddPrior,
  start: Flow,
  method: MethodSpec,
  isNearlyGaussian = false,
): VariationalFit {
  const { rule, preconditioner } = schemeFor(start.size, method, isNearlyGaussian);
  const elbo = new Elbo(start, rule);
  const bias = new Float64Array(elbo.length);
  const priorAlone: Target = {
    size: start.size,
    evaluate: (thetas, count, values, gradients) => prior(thetas, count, values, gradients),
  };
  // A new `Elbo` starts with zeros in the buffers that the prior adds to.
  elbo.evaluate(priorAlone, new Float64Array(elbo.length), bias);
  const objective: Objective = (argument, gradient) => {
    let value = elbo.evaluate(target, argument, gradient);
    for (let term = 0; term < bias.length; term++) {
      value -= bias[term] * argument[term];
      gradient[term] -= bias[term];
    }
    return value;
  };
  return optimise(elbo, objective, preconditioner, method, (first) =>
    Math.max(1e-8, Math.min(1e-3, UPDATE_TOLERANCE * first)),
  );
}

/** A posterior that is nearly Gaussian is skewed and stretched but not bent, and a few draws are enough to find so few terms. */
function schemeFor(
  size: number,
  { family, samples, seed }: MethodSpec,
  isNearlyGaussian: boolean,
): { rule: Rule; preconditioner: Float64Array } {
  const isFull = family !== 'diagonal';
  return {
    rule: (isNearlyGaussian ? evenRule : cubatureRule)(size, samples ?? 0, seed),
    preconditioner: preconditionerFor(size, Number(isFull), Number(isFull && !isNearlyGaussian)),
  };
}

function optimise(
  elbo: Elbo,
  objective: Objective,
  preconditioner: Float64Array,
  method: MethodSpec,
  tolerance: (firstGain: number) => number,
  onStep?: OnStep,
): VariationalFit {
  const trace: VariationalFit['trace'] = [];
  const describe = ({ argument, value, iterations, converged }: Ascent): VariationalFit => ({
    flow: elbo.flowAt(argument),
    converged,
    iterations,
    elbo: value,
    misfit: elbo.misfit(),
    trace,
  });
  return describe(
    ascend(objective, {
      preconditioner,
      tolerance,
      iterations: method.iterations ?? ITERATIONS,
      onStep(argument, value, gain) {
        const iterations = trace.push({ iteration: trace.length, elbo: value }) - 1;
        const fraction = Math.min(1, Math.max(0, Math.log(gain) / Math.log(TOLERANCE)));
        onStep?.(fraction, () => describe({ argument, value, iterations, converged: false }));
      },
    }),
  );
}
