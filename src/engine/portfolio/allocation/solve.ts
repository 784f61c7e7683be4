import { pricersOf, resized, type Holding, type LinearHolding } from '../holdings/holdings';
import { FilteredScenarios } from '../market/filtered-scenarios';
import type { BookModel } from '../risk/book-model';
import { varianceWeights } from '../risk/variance-weights';
import { linearPnl, netExposures, pnlOf, type ScenarioSet } from '../seam';
import type { AllocationRequest } from '../types';
import { equalRisk } from './equal-risk';
import { minVariance } from './min-variance';
import { momentsOf, shrinkageFor, steadyWeights } from './moments';
import type { AllocationProblem } from './problem';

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
