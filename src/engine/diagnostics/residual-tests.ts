import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { mean } from '../numerics/statistics';
import { chiSquaredTest } from './significance';
import type { HypothesisTest } from './types';

export type ResidualTest = HypothesisTest & { degreesOfFreedom: number };

export function ljungBox(values: number[], lags: number): ResidualTest {
  const count = values.length;
  const centred = centre(values);
  const total = dot(centred, centred);
  let sum = 0;
  for (let lag = 1; lag <= lags && total > 0; lag++) {
    sum += (dot(centred.slice(lag), centred) / total) ** 2 / (count - lag);
  }
  return { ...chiSquaredTest(count * (count + 2) * sum, lags), degreesOfFreedom: lags };
}

/** Engle's test: do earlier squared residuals predict the next? */
export function archLm(residuals: number[], lags: number): ResidualTest {
  const squares = residuals.map((z) => z * z);
  const lagged = Array.from({ length: lags }, (_, i) => squares.slice(i, i - lags));
  return lagrangeMultiplier(squares.slice(lags), lagged);
}

/**
 * Engle and Ng's joint test: do the sign of a shock, and its size on either side, predict the next squared
 * residual? The shocks are not standardised, since it is their own size that enters the variance.
 */
export function signBias(residuals: number[], shocks: number[]): ResidualTest {
  const previous = shocks.slice(0, -1);
  return lagrangeMultiplier(
    residuals.slice(1).map((z) => z * z),
    [
      previous.map((shock) => Number(shock < 0)),
      previous.map((shock) => Math.min(shock, 0)),
      previous.map((shock) => Math.max(shock, 0)),
    ],
  );
}

/**
 * n R² of a regression with a constant. The singular vectors span only what the regressors do, so one
 * that is constant (the sign, where prices only rose) drops out, and its degree of freedom with it.
 */
function lagrangeMultiplier(response: number[], regressors: number[][]): ResidualTest {
  const centred = centre(response);
  const { leftSingularVectors, rank } = new SingularValueDecomposition(
    new Matrix(regressors.map(centre)).transpose(),
    { computeRightSingularVectors: false },
  );
  let explained = 0;
  for (let i = 0; i < rank; i++) explained += dot(leftSingularVectors.getColumn(i), centred) ** 2;
  const total = dot(centred, centred);
  const rSquared = total > 0 ? explained / total : 0;
  return { ...chiSquaredTest(response.length * rSquared, rank), degreesOfFreedom: rank };
}

function centre(values: number[]): number[] {
  const average = mean(values);
  return values.map((value) => value - average);
}

function dot(shorter: number[], longer: number[]): number {
  return shorter.reduce((sum, value, i) => sum + value * longer[i], 0);
}
