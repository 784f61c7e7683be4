// The exercise boundary of an American put with a strike of 1, by the fixed-point iteration of Andersen, Lake and
// Offengelden (2016), and the premium for early exercise as Kim's (1990) integral over it.
import { cumulativeNormal } from './normal';

/** `rate` is at least 0, and above `payout` if it is 0. */
export interface Put {
  years: number;
  rate: number;
  payout: number;
  volatility: number;
}

const BOUNDARY_NODES = 5;
const MOST_ITERATIONS = 30;
/** Of the boundary's last change, in standard deviations of the spot. */
const TOLERANCE = 3e-4;

/** Chebyshev's points in the root of the time to expiry, as a share of the whole. Expiry itself is left out. */
const ROOTS = Array.from(
  { length: BOUNDARY_NODES },
  (_, node) => (1 - Math.cos((Math.PI * (node + 1)) / BOUNDARY_NODES)) / 2,
);

/** A point of an integral over the time to expiry u, from 0 to τ. */
interface Point {
  /** √(1 − u/τ). */
  rootLeft: number;
  weight: number;
  /** What each node counts for in the boundary at u. */
  shares: number[];
}

/** Gauss and Legendre's points on [0, 1], each with its weight. */
function gaussLegendre(count: number): [number, number][] {
  return Array.from({ length: count }, (_, index) => {
    let x = Math.cos((Math.PI * (index + 0.75)) / (count + 0.5));
    let slope = 1;
    for (let step = 0; step < 6; step++) {
      let [value, previous] = [1, 0];
      for (let n = 1; n <= count; n++)
        [value, previous] = [((2 * n - 1) * x * value - (n - 1) * previous) / n, value];
      slope = (count * (x * value - previous)) / (x * x - 1);
      x -= value / slope;
    }
    return [(1 + x) / 2, 1 / ((1 - x * x) * slope * slope)];
  });
}

/** With u = τ sin²θ, the integrand is smooth at both ends. */
function pointsUpTo(root: number, count: number): Point[] {
  return gaussLegendre(count).map(([x, weight]) => {
    const angle = (Math.PI / 2) * x;
    const at = root * Math.sin(angle);
    return {
      rootLeft: Math.cos(angle),
      weight: (Math.PI / 2) * weight * Math.sin(2 * angle),
      shares: ROOTS.map((own) =>
        ROOTS.reduce(
          (share, other) => (other === own ? share : (share * (at - other)) / (own - other)),
          at / own,
        ),
      ),
    };
  });
}

let rules: { boundary: Point[][]; premium: Point[] } | undefined;
const quadrature = (): NonNullable<typeof rules> =>
  (rules ??= { boundary: ROOTS.map((root) => pointsUpTo(root, 7)), premium: pointsUpTo(1, 14) });

/** The λ of the perpetual put, whose value falls as spot^−λ. */
export function perpetualExponent({ rate, payout, volatility }: Put): number {
  const drift = (rate - payout) / volatility ** 2 - 0.5;
  return drift + Math.sqrt(drift * drift + (2 * rate) / volatility ** 2);
}

export class ExerciseBoundary {
  /** The logarithm of the boundary just before expiry. */
  readonly logLimit: number;
  /** How far its logarithm lies below that, at each node. The squares are what is interpolated. */
  private readonly depths: number[];

  constructor(private readonly put: Put) {
    const { rate, payout, volatility, years } = put;
    this.logLimit = payout > rate ? Math.log(rate / payout) : 0;
    const deviation = volatility * Math.sqrt(years);
    const deepest = this.logLimit + Math.log1p(1 / perpetualExponent(put));
    const usual = (payout > rate ? 0.7 : 2) * deviation;
    this.depths = ROOTS.map((root) => 1 / Math.hypot(1 / (usual * root), 1 / deepest));
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++)
      if (this.improve() < TOLERANCE * deviation) break;
  }

  get logToday(): number {
    return this.logLimit - this.depths[BOUNDARY_NODES - 1];
  }

  /** What the put is worth beyond a European one, at a spot above the boundary. */
  premium(logSpot: number): number {
    const { rate, payout, years } = this.put;
    const [interest, dividends] = this.integrals(quadrature().premium, years, logSpot, -1);
    return rate * interest - payout * Math.exp(logSpot) * dividends;
  }

  /** Moves each node to where exercising is worth as much as holding on, and returns the largest move. */
  private improve(): number {
    const { rate, payout, volatility, years } = this.put;
    let largest = 0;
    ROOTS.forEach((root, node) => {
      const time = years * root * root;
      const logSpot = this.logLimit - this.depths[node];
      const deviation = volatility * Math.sqrt(time);
      const d1 = (logSpot + (rate - payout) * time) / deviation + deviation / 2;
      const [interest, dividends] = this.integrals(quadrature().boundary[node], time, logSpot, 1);
      const strikeLeg = Math.exp(-rate * time) * cumulativeNormal(d1 - deviation) + rate * interest;
      const spotLeg = Math.exp(-payout * time) * cumulativeNormal(d1) + payout * dividends;
      if (!(strikeLeg > 0 && spotLeg > 0)) return;
      const depth = Math.max(0, this.logLimit - Math.log(strikeLeg / spotLeg));
      largest = Math.max(largest, Math.abs(depth - this.depths[node]));
      this.depths[node] = depth;
    });
    return largest;
  }

  /** ∫ e^(−rt) Φ(±d₂) dt and ∫ e^(−qt) Φ(±d₁) dt up to `time`, where the strike in d is the boundary at t. */
  private integrals(points: Point[], time: number, logSpot: number, side: number): [number, number] {
    const { rate, payout, volatility } = this.put;
    const { depths } = this;
    let [interest, dividends] = [0, 0];
    for (const { rootLeft, weight, shares } of points) {
      let square = 0;
      for (let node = 0; node < BOUNDARY_NODES; node++) square += shares[node] * depths[node] * depths[node];
      const ahead = time * rootLeft * rootLeft;
      const deviation = volatility * Math.sqrt(ahead);
      const distance = logSpot - this.logLimit + Math.sqrt(Math.max(0, square));
      const d1 = (distance + (rate - payout) * ahead) / deviation + deviation / 2;
      if (rate !== 0)
        interest += weight * Math.exp(-rate * ahead) * cumulativeNormal(side * (d1 - deviation));
      if (payout !== 0) dividends += weight * Math.exp(-payout * ahead) * cumulativeNormal(side * d1);
    }
    return [time * interest, time * dividends];
  }
}
