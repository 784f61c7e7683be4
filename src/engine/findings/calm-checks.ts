// Is the calm that the model sees a true one?
import { RECOMMENDED_MODEL } from '../catalogue';
import { expectedVolatilities, HORIZON_DAYS } from '../forecast/forecast';
import type { Check } from './fitted';
import { noiseOf, damped } from './sizes';
import { unitsOf } from './units';
import { note, warning, setting, words } from './words';

const YEAR = 250;
const QUARTER = 60;
const MANY_ZEROS = 0.1;
const STALE_STEPS = 5;
/** Percent a day, or about 1% a year. Floating currencies move five to ten times as much. */
const PEGGED_NOISE = 0.06;
/** The calmest quarters of stocks, indices and floating currencies keep a quarter of their usual size. */
const FAR_CALMER = 0.2;
/** A rate that is held to a floor or a band moves more than a peg, and less than any that floats. */
const MANAGED = { noise: 0.12, share: 0.55 };

function shareOfZeros(values: Float64Array): number {
  let zeros = 0;
  for (let index = 0; index < values.length; index++) if (values[index] === 0) zeros++;
  return zeros / values.length;
}

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

/** A level is quoted to a step, such as a basis point, and often stands still while it trades. */
const manyZeros: Check = ({ returns, series }) => {
  const [whole, recent] = [returns, returns.subarray(-YEAR)].map(shareOfZeros);
  const limit = (series.levelUnit ? 2 : 1) * MANY_ZEROS;
  if (Math.max(whole, recent) <= limit) return false;
  const facts = { figures: { share: whole, recentShare: recent } };
  const fact = `${percent(whole)} of the returns are zero, and ${percent(recent)} of the last ${Math.min(YEAR, returns.length)}.`;
  if (recent <= 2 * limit && whole <= 3 * limit)
    return note('many-zeros', `${fact} A coarse price step does that, and it hardly moves the VaR.`, facts);
  return warning(
    'many-zeros',
    `${fact} Stale prices, filled holidays or a coarse price step make the tails look heavier and quiet days quieter, so the forecast may misstate the risk on days when the price moves.`,
    facts,
  );
};

const staleEnding: Check = ({ returns, series, posterior }) => {
  const moved = returns.findLastIndex((value) => value !== 0);
  const steps = returns.length - 1 - moved;
  if (steps < STALE_STEPS) return false;
  const since = series.dates?.[moved];
  return warning(
    'stale-ending',
    `The price has not moved for the last ${steps} ${unitsOf(series, posterior.count).period}s${since ? `, since ${since}` : ''}. The model takes that for calm, so if the price is stale or trading is halted, the forecast understates the risk.`,
    { ...(since && { dates: [since] }), figures: { steps } },
  );
};

/** The size of a step in a quarter somewhat livelier than the median, which years of a peg would drag down. */
function usualNoise(returns: Float64Array, isDamped = false): number {
  const quarters = new Float64Array(Math.floor(returns.length / QUARTER));
  for (let at = 0; at < quarters.length; at++) {
    const quarter = returns.subarray(at * QUARTER, (at + 1) * QUARTER);
    quarters[at] = noiseOf(isDamped ? damped(quarter) : quarter);
  }
  return quarters.sort()[Math.floor(0.6 * quarters.length)];
}

const pegged: Check = ({ returns, series, posterior }) => {
  const noise = noiseOf(returns.subarray(-QUARTER));
  const isManaged = !series.levelUnit && noise < MANAGED.noise;
  const isFarAbove = (past: number): boolean => noise < (isManaged ? MANAGED.share : FAR_CALMER) * past;
  const usual = usualNoise(returns);
  // In a short series one fault can make the usual quarter.
  const isCalmer = isFarAbove(usual) && isFarAbove(usualNoise(returns, true));
  if (noise === 0 || !(isCalmer || (!series.levelUnit && noise < PEGGED_NOISE))) return false;
  const { amount, period } = unitsOf(series, posterior.count);
  const past = isCalmer ? `, against ${amount(usual, 2)} in its own past` : '';
  return warning(
    isCalmer ? 'unusually-calm' : 'pegged',
    `The series has lately moved only ${amount(noise, 2)} a ${period}${past}, as a pegged or managed rate does. The VaR holds while that lasts, and cannot see a break: weigh one with a scenario.`,
    { figures: { noise, ...(isCalmer && { usual }) } },
  );
};

export const CALM_CHECKS = [staleEnding, manyZeros, pegged];

const MONTH = 22;
const LARGEST_RATIO = 2;

/** A forecast far beyond the wildest month of the series is the model's own doing. `auto` cannot give one. */
export const runawayForecast: Check = ({ posterior, series, returns }) => {
  if (posterior.model.variance === RECOMMENDED_MODEL) return false;
  let wildest = 0;
  for (let day = 0, squares = 0; day < returns.length; day++) {
    squares += returns[day] ** 2 - (day < MONTH ? 0 : returns[day - MONTH] ** 2);
    wildest = Math.max(wildest, squares / MONTH);
  }
  const ratio = Math.max(...expectedVolatilities(posterior, series, HORIZON_DAYS)) / Math.sqrt(wildest);
  return (
    ratio > LARGEST_RATIO &&
    warning(
      'runaway-forecast',
      words`The forecast reaches ${ratio < 100 ? ratio.toFixed(1) : 'over 100'} times the volatility of the wildest ${MONTH} returns in the series. The model has overreacted or does not settle, so do not rely on it. Use ${setting('variance', RECOMMENDED_MODEL)}.`,
      { figures: { ratio } },
    )
  );
};
