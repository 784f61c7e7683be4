import { pricersOf, resized, type Holding, type LinearHolding } from '../holdings/holdings';
import { FilteredScenarios } from '../market/filtered-scenarios';
import type { BookModel } from '../risk/book-model';
import { varianceWeights } from '../risk/variance-weights';
import { linearPnl, netExposures, pnlOf, type ScenarioSet } from '../seam';
import type { AllocationRequest } from '../types';
import { equalRisk } from './equal-risk';
import { momentsOf, shrinkageFor, steadyWeights } from './moments';
import { type AllocationProblem, feasibleSizes, multiply } from './problem';

/** The book's own model moves with its weights, so equal components take a few rounds. */
const EQUAL_RISK_ROUNDS = 4;

interface Solution {
  sizes: Float64Array;
  converged: boolean;
}

/** Each of `units` is the whole budget in one instrument. The sizes are shares of that. */
export async function solve(
  rule: AllocationRequest['rule'],
  model: BookModel,
  units: LinearHolding[],
  fixed: Holding[],
  bounds: Pick<AllocationProblem, 'lower' | 'upper'>,
): Promise<Solution> {
  // An allocation is no part of a run, so it can take each instrument's stored fit, however many there are.
  const filtered = new FilteredScenarios(model.replay.history, (factor) => factor.filteredTo(model.day));
  const scenarios = filtered.nextDay(model.day);
  const pnls = units.map(({ pricer }) => pnlOf([pricer], scenarios));
  const fixedPnl = pnlOf(pricersOf(fixed), scenarios);
  const shrinkage = shrinkageFor(units.length, Math.min(scenarios.count, model.replay.history.count));
  const { scale, ...moments } = momentsOf(pnls, fixedPnl, steadyWeights(scenarios.count), shrinkage);
  const problem = { ...moments, ...bounds };
  if (rule === 'min-variance') return minVariance(problem);
  if (rule === 'equal-risk') return equalComponents(model, units, fixed, problem);
  const days = Array.from(fixedPnl, (pnl, t) => ({
    profits: Float64Array.from(pnls, (unit) => unit[t] / scale),
    fixed: pnl / scale,
  }));
  return (await import('./min-es')).minEs(problem, days);
}

/** So that the book, once traded, shows equal component VaRs. */
function equalComponents(
  model: BookModel,
  units: LinearHolding[],
  fixed: Holding[],
  steady: AllocationProblem,
): Solution {
  let solution = equalRisk(steady);
  for (let round = 0; round < EQUAL_RISK_ROUNDS; round++) {
    const chosen = units.map((unit, i) => resized(unit, solution.sizes[i] * unit.linear.size));
    const after = model.of(pricersOf([...chosen, ...fixed]));
    const { history } = after.replay;
    const pnls = units.map((unit) => firstOrder([unit], history));
    const next = equalRisk({
      ...steady,
      ...momentsOf(pnls, firstOrder(fixed, history), varianceWeights(after.pnlModel), 0),
    });
    if (!next.converged) break;
    solution = next;
  }
  return solution;
}

const firstOrder = (holdings: Holding[], scenarios: ScenarioSet): Float64Array =>
  linearPnl(netExposures(pricersOf(holdings)), scenarios);

const TOLERANCE = 1e-9;
const STEPS_PER_SIZE = 2000;

/**
 * Moves size from one instrument to another, each time between the two that gain most, until no move gains
 * (sequential minimal optimisation). A step reads two rows, and a singular matrix does no harm.
 */
export function minVariance(problem: AllocationProblem): { sizes: Float64Array; converged: boolean } {
  const { lower, upper, covariance, fixed } = problem;
  const count = lower.length;
  const sizes = feasibleSizes(problem);
  const slopes = multiply(covariance, sizes).map((slope, i) => slope + fixed[i]);
  for (let step = 0; step < STEPS_PER_SIZE * Math.min(count, 100); step++) {
    let from = -1;
    for (let i = 0; i < count; i++)
      if (sizes[i] > lower[i] && (from < 0 || slopes[i] > slopes[from])) from = i;
    let [to, best, length] = [-1, 0, 0];
    for (let j = 0; from >= 0 && j < count; j++) {
      const gap = slopes[from] - slopes[j];
      if (gap <= TOLERANCE || sizes[j] >= upper[j]) continue;
      const curvature =
        covariance[from * count + from] + covariance[j * count + j] - 2 * covariance[from * count + j];
      const move = gap / Math.max(curvature, 1e-12);
      if (gap * move > best) [to, best, length] = [j, gap * move, move];
    }
    if (to < 0) return { sizes, converged: true };
    const moved = Math.min(length, sizes[from] - lower[from], upper[to] - sizes[to]);
    sizes[from] = moved === sizes[from] - lower[from] ? lower[from] : sizes[from] - moved;
    sizes[to] = moved === upper[to] - sizes[to] ? upper[to] : sizes[to] + moved;
    for (let i = 0; i < count; i++)
      slopes[i] += moved * (covariance[to * count + i] - covariance[from * count + i]);
  }
  return { sizes, converged: false };
}
