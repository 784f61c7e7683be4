import type { VariancePiece } from '../../kernel/types';
import type { Observations } from '../../observations';
import type { Places } from '../places';
import type { Selection, Trace } from '../types';
import { Averages } from './averages';
import { movesOf } from './moves';
import * as slots from './slots';
import { inputPlaces, Weights } from './weights';

/** Ten years lose almost nothing against more, shed old data, and bound the cost of a fit. */
export const WINDOW = 2520;
/** After so many moves, the slowest fast average that the prior allows keeps under 10⁻⁷ of its start. */
export const WARM_UP = 400;

/** The latest days on which the price moved, since a run of zeros would ruin a t likelihood. */
export function select({ model }: Places, observations: Observations, from: number): Selection {
  const moves = movesOf(model, observations);
  const { count, width } = moves;
  let first = count;
  while (first > 0 && moves.days[first - 1] >= from && count - first < WINDOW) first--;
  const warmUp = Math.min(first, WARM_UP);
  const columns = moves.columns.slice((first - warmUp) * width, count * width);
  return {
    days: moves.days.slice(first - warmUp, count),
    warmUp,
    write(memory, start, unit) {
      const perVariance = 1 / (unit * unit);
      for (let at = 0; at < columns.length; at++) memory[start + at] = columns[at] * perVariance;
      for (let at = slots.FRESHNESS; width === slots.ALL_COLUMNS && at < columns.length; at += width)
        memory[start + at] = columns[at];
    },
  };
}

export const piece: VariancePiece = {
  pass: ({ model }) => (model.inputs?.length ? 'blendInputs' : 'blend'),
  load(at) {
    const { rho, eta } = inputPlaces(at.places.model);
    for (let index = 0; index <= slots.PHI; index++) at.put(index, at.own(index));
    at.put(slots.RHO, rho < 0 ? 0 : at.own(rho));
    at.put(slots.ETA, eta < 0 ? 0 : at.own(eta));
  },
  read(at) {
    const { rho, eta } = inputPlaces(at.places.model);
    for (let index = 0; index <= slots.PHI; index++) at.addOwnSlope(index, at.slope(index));
    if (rho >= 0) at.addOwnSlope(rho, at.slope(slots.RHO));
    if (eta >= 0) at.addOwnSlope(eta, at.slope(slots.ETA));
  },
};

/** Where the kernel works backwards, this carries each derivative forwards with the averages. */
export function differentiate(
  places: Places,
  draw: Float64Array,
  trace: Trace,
  gradient: Float64Array,
): number {
  const { omega, alpha, gamma, beta, lambda, phi, rho, eta } = new Weights(places, draw, 0);
  const inputs = inputPlaces(places.model);
  const own = gradient.subarray(places.omega);
  const averages = new Averages(places.model).startOn(trace.returns);
  let [fast, falls] = [averages.slow, averages.slow / 2];
  // The derivatives of α fast + γ falls.
  let [byLambda, byRho] = [0, 0];
  trace.returns.forEach((value, day) => {
    const { slowExcess, freshness, implied } = averages;
    const { base, year } = averages.levels;
    const anchor = base + phi * (year - base);
    const slow = averages.slow + rho * slowExcess;
    const term = alpha * fast + gamma * falls;
    const slope = trace.byVariance[day] * (1 - eta * freshness);
    [anchor, fast, falls, slow, byLambda, omega * (year - base)].forEach(
      (part, index) => (own[index] += slope * part),
    );
    if (inputs.rho >= 0) own[inputs.rho] += slope * (byRho + beta * slowExcess);
    if (inputs.eta >= 0)
      own[inputs.eta] += trace.byVariance[day] * freshness * (implied - omega * anchor - term - beta * slow);

    averages.observe(value, trace, day);
    if (value === 0) return;
    const news = averages.news + rho * averages.excess;
    const fall = Number(averages.isFall);
    byLambda = (1 - lambda) * byLambda + (alpha + gamma * fall) * news - term;
    byRho += lambda * ((alpha + gamma * fall) * averages.excess - byRho);
    fast += lambda * (news - fast);
    falls += lambda * (fall * news - falls);
  });
  return 0;
}
