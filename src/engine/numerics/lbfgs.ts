import { addScaled } from './sum';
import { dot } from './triangular';

/** Returns the value, which may be −∞, and writes the gradient. */
export type Objective = (argument: Float64Array, gradient: Float64Array) => number;

export interface AscentSettings {
  /** A guess at the diagonal of the inverse curvature. A zero holds its term still. */
  preconditioner: Float64Array;
  /** The ascent ends when the gain that the preconditioner predicts is under what this returns. */
  tolerance: (firstGain: number) => number;
  iterations: number;
  onStep?: (argument: Float64Array, value: number, gain: number) => void;
}

export interface Ascent {
  argument: Float64Array;
  value: number;
  iterations: number;
  converged: boolean;
}

interface Secant {
  step: Float64Array;
  change: Float64Array;
  curvature: number;
}

const MEMORY = 20;
const LONGEST_STEP = 1;
const SUFFICIENT_GAIN = 1e-4;

/** Limited-memory BFGS from zero. The objective's last call is at the argument returned, unless it failed. */
export function ascend(objective: Objective, settings: AscentSettings): Ascent {
  const { preconditioner } = settings;
  const { length } = preconditioner;
  let argument = new Float64Array(length);
  let gradient = new Float64Array(length);
  let value = objective(argument, gradient);
  if (value === -Infinity) return { argument, value, iterations: 0, converged: false };
  const tolerance = settings.tolerance(weightedSquare(gradient, preconditioner) / 2);
  const secants: Secant[] = [];

  for (let iterations = 0; ; iterations++) {
    const gain = weightedSquare(gradient, preconditioner) / 2;
    settings.onStep?.(argument, value, gain);
    const reached = { argument, value, iterations, converged: gain <= tolerance };
    if (reached.converged || iterations >= settings.iterations) return reached;

    const step = direction(gradient, secants, preconditioner);
    const next = new Float64Array(length);
    const nextGradient = new Float64Array(length);
    let nextValue = -Infinity;
    let shrink = Math.min(1, LONGEST_STEP / Math.sqrt(dot(step, step)));
    for (let tries = 0; !(nextValue >= value + SUFFICIENT_GAIN * dot(step, gradient)); tries++) {
      if (tries > 20) return reached;
      for (let k = 0; k < length; k++) next[k] = argument[k] + (step[k] *= shrink);
      nextValue = objective(next, nextGradient);
      shrink = 0.35;
    }

    const change = gradient;
    for (let k = 0; k < length; k++) change[k] -= nextGradient[k];
    const curvature = dot(step, change);
    if (curvature > 0 && secants.push({ step, change, curvature }) > MEMORY) secants.shift();
    argument = next;
    gradient = nextGradient;
    value = nextValue;
  }
}

function weightedSquare(vector: Float64Array, weights: Float64Array): number {
  let total = 0;
  for (let k = 0; k < vector.length; k++) total += weights[k] * vector[k] * vector[k];
  return total;
}

/** The two-loop recursion. */
function direction(gradient: Float64Array, secants: Secant[], preconditioner: Float64Array): Float64Array {
  const vector = gradient.slice();
  const shares = [];
  for (let index = secants.length - 1; index >= 0; index--) {
    const { step, change, curvature } = secants[index];
    const share = dot(step, vector) / curvature;
    addScaled(vector, -share, change);
    shares.unshift(share);
  }
  const latest = secants.at(-1);
  const size = latest ? latest.curvature / weightedSquare(latest.change, preconditioner) : 1;
  for (let k = 0; k < vector.length; k++) vector[k] *= size * preconditioner[k];
  for (let index = 0; index < secants.length; index++) {
    const { step, change, curvature } = secants[index];
    addScaled(vector, shares[index] - dot(change, vector) / curvature, step);
  }
  return vector;
}
