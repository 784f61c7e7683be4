// Finding an exercise boundary costs as much as a thousand European prices. So the premium for early exercise is fitted
// once for each expiry, at a lattice of volatilities, and every strike and scenario reads it from there.
import { ExerciseBoundary, perpetualExponent, type Put } from './boundary';
import {
  BOUNDARY,
  COEFFICIENTS,
  FAR_DECAY,
  LEAST_LOG_VOLATILITY,
  LOG_WIDTH,
  NODE_COUNT,
  NODE_FIELDS,
  NODE_SPACING,
  POLYNOMIAL,
} from './layout';
import type { Vanilla } from './types';

/** Where exercising early can gain less than this share of the strike, the option is priced as a European one. */
const NEGLIGIBLE_GAIN = 1e-7;
const SMALLEST_PREMIUM = 1e-30;
/** About 150 MB. A book needs one for each expiry, payout and horizon. */
const MOST_SURFACES = 50_000;

const DISTANCES = Array.from(
  { length: COEFFICIENTS },
  (_, at) => (1 - Math.cos((Math.PI * at) / (COEFFICIENTS - 1))) / 2,
);

/** The polynomial through `values` at `DISTANCES`, its constant first, by Björck and Pereyra's method. */
function polynomialThrough(values: number[]): number[] {
  const last = COEFFICIENTS - 1;
  for (let order = 1; order <= last; order++)
    for (let at = last; at >= order; at--)
      values[at] = (values[at] - values[at - 1]) / (DISTANCES[at] - DISTANCES[at - order]);
  for (let order = last - 1; order >= 0; order--)
    for (let at = order; at < last; at++) values[at] -= DISTANCES[order] * values[at + 1];
  return values;
}

function fitNode(put: Put): number[] {
  const { years, rate, payout, volatility } = put;
  const boundary = new ExerciseBoundary(put);
  const { logToday, logLimit } = boundary;
  const fall = Math.max(0, payout - rate + volatility ** 2 / 2) * years;
  const reach = (logLimit - logToday) / 2 + fall + 3.5 * volatility * Math.sqrt(years);
  const width = Math.min(reach, 10 / perpetualExponent(put));
  const premiums = DISTANCES.map((distance) => boundary.premium(logToday + distance * width));
  const logs = premiums.map((premium) => Math.log(Math.max(premium, 1e-9 * premiums[0], SMALLEST_PREMIUM)));
  return [logToday, Math.log(width), ...polynomialThrough(logs)];
}

/** Where a volatility lies among the nodes. */
const placeOf = (logVolatility: number): number => (logVolatility - LEAST_LOG_VOLATILITY) / NODE_SPACING + 1;

/** The premium of a put with a strike of 1, over its spot and its volatility. */
class PremiumSurface {
  readonly nodes = new Float32Array(NODE_COUNT * NODE_FIELDS);
  private readonly isFitted = new Uint8Array(NODE_COUNT);

  constructor(readonly put: Omit<Put, 'volatility'>) {}

  /** Fits the nodes that volatilities between these two will read. */
  cover(leastLog: number, mostLog: number): void {
    const last = Math.floor(placeOf(mostLog)) + 2;
    for (let node = Math.max(0, Math.floor(placeOf(leastLog)) - 1); node <= last; node++) {
      if (this.isFitted[node]) continue;
      const volatility = Math.exp(LEAST_LOG_VOLATILITY + (node - 1) * NODE_SPACING);
      this.nodes.set(fitNode({ ...this.put, volatility }), node * NODE_FIELDS);
      this.isFitted[node] = 1;
    }
  }

  /** Null where the put is exercised at once. Between nodes it follows Catmull and Rom's cubic, so vega has no jumps. */
  premium(logSpot: number, logVolatility: number): number | null {
    this.cover(logVolatility, logVolatility);
    const { nodes } = this;
    const place = placeOf(logVolatility);
    const t = place - Math.floor(place);
    const first = (Math.floor(place) - 1) * NODE_FIELDS;
    const read = (field: number): number =>
      t * (-0.5 + t * (1 - 0.5 * t)) * nodes[first + field] +
      (1 + t * t * (1.5 * t - 2.5)) * nodes[first + NODE_FIELDS + field] +
      t * (0.5 + t * (2 - 1.5 * t)) * nodes[first + 2 * NODE_FIELDS + field] +
      t * t * (0.5 * t - 0.5) * nodes[first + 3 * NODE_FIELDS + field];
    const distance = (logSpot - read(BOUNDARY)) * Math.exp(-read(LOG_WIDTH));
    if (distance <= 0) return null;
    const within = Math.min(1, distance);
    let log = 0;
    for (let power = COEFFICIENTS - 1; power >= 0; power--) log = log * within + read(POLYNOMIAL + power);
    return Math.exp(log - FAR_DECAY * (distance - within));
  }
}

/** By their years to expiry. */
let surfaces = new Map<number, PremiumSurface[]>();
let surfaceCount = 0;

/**
 * Null where early exercise is worth nothing. A call is the put with spot and strike exchanged, and rate and payout.
 * With both of these negative the exercise region has two boundaries, and only their difference is kept.
 */
export function premiumSurfaceOf(option: Vanilla): PremiumSurface | null {
  const { sign, years, isAmerican } = option;
  const [earned, forgone] = sign < 0 ? [option.rate, option.payout] : [option.payout, option.rate];
  const rate = Math.max(0, earned);
  const payout = forgone + rate - earned;
  if (!isAmerican || (rate + Math.max(0, -payout)) * years < NEGLIGIBLE_GAIN) return null;
  const alike = surfaces.get(years) ?? [];
  let surface = alike.find(({ put }) => put.rate === rate && put.payout === payout);
  if (surface) return surface;
  if (++surfaceCount > MOST_SURFACES) [surfaces, surfaceCount] = [new Map(), 0];
  surfaces.set(years, [...alike, (surface = new PremiumSurface({ years, rate, payout }))]);
  return surface;
}
