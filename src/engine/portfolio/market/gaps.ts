// A day that a factor lacks is not a day on which it stood still, and its move over two days is not one day's. Either
// would break a hedge. So a missing move is its regression on the rest of the book, plus a residual of its own from
// another day, which keeps the variance of the book's P&L. A move over k days keeps 1/√k of its residual.
import { meanSquare } from '../../numerics/statistics';
import { noiseOf } from './noise';
import type { RiskFactor } from './risk-factor';

/** Factors that have the same days. They are filled together, which keeps their correlations. */
export interface Block {
  factors: RiskFactor[];
  exposures: number[];
  /** For each day, 0 if they have no new price, and else how many days their move covers. */
  spans: Uint16Array;
  /** A longer gap is no holiday. */
  longestHoliday: number;
  /** As observed, and with the gaps filled. */
  observed: Float64Array[];
  moves: Float64Array[];
  /** Of `moves`, to first order. */
  pnl: Float64Array;
}

const REGRESSED = { fewest: 10, most: 500 };
/** A holiday borrows the residual of one of so many days before it, cut to a multiple of their median size. */
const RECENT_DAYS = 20;
const LARGEST_BORROWED = 3.5;
const VOLATILITY_DECAY = 0.94;

/** Only the first `known` days are learnt from. No holiday's move depends on a later day. */
export function fillGaps(blocks: Block[], days: Int32Array, known: number): void {
  const ownDays = new Map(
    blocks.map((block) => [block, block.spans.subarray(0, known).filter(Boolean).length]),
  );
  const fullestFirst = blocks.toSorted((a, b) => (ownDays.get(b) ?? 0) - (ownDays.get(a) ?? 0));
  const total = new Float64Array(days.length - 1);
  const holidays = new Map(blocks.map((block) => [block, holidaysOf(block)]));
  const onHoliday = new Int32Array(total.length);
  for (const block of fullestFirst) {
    const isHoliday = holidays.get(block) as Uint8Array;
    if (block.spans.some((span) => span !== 1)) {
      const proxy = new BlockProxy(block, total, days, known, () => true);
      block.spans.forEach((span, t) => span !== 1 && proxy.fill(t, isHoliday[t] === 1));
    }
    block.pnl.forEach((pnl, t) => (total[t] += pnl));
    isHoliday.forEach((flag, t) => (onHoliday[t] += flag));
  }
  // A fuller block had nothing to follow on its holidays. Now each follows all the rest.
  for (const block of blocks.length > 1 ? fullestFirst : []) {
    const isHoliday = holidays.get(block) as Uint8Array;
    if (!isHoliday.includes(1)) continue;
    const rest = total.map((pnl, t) => pnl - block.pnl[t]);
    const proxy = new BlockProxy(block, rest, days, known, (t) => onHoliday[t] === isHoliday[t]);
    isHoliday.forEach((flag, t) => flag && proxy.fill(t, true));
    rest.forEach((pnl, t) => (total[t] = pnl + block.pnl[t]));
  }
}

/** The days of each short gap, and the day that ends it. */
function holidaysOf({ spans, longestHoliday }: Block): Uint8Array {
  const flags = new Uint8Array(spans.length);
  for (let t = 0, last = -Infinity; t < spans.length; t++) {
    flags[t] = Number(spans[t] !== 1 && t - last <= longestHoliday);
    if (spans[t] > 0) last = t;
  }
  return flags;
}

/** A block's regression on the P&L of other positions. */
class BlockProxy {
  /** The days on which the block was observed, in order. */
  private readonly sample: number[];
  private readonly learnt: number[];
  private readonly slopes: number[];
  private readonly blockSlope: number;
  private readonly restSums: Float64Array;
  private readonly noise: (day: number) => number;
  private volatilities?: Float64Array;
  private position = 0;

  constructor(
    private readonly block: Block,
    private readonly rest: Float64Array,
    private readonly days: Int32Array,
    private readonly known: number,
    isRestObserved: (t: number) => boolean,
  ) {
    const { spans, longestHoliday, observed, exposures } = block;
    this.noise = noiseOf(String(block.spans.indexOf(0)));
    this.restSums = new Float64Array(rest.length + 1);
    const all: number[] = [];
    for (let t = 0; t < rest.length; t++) {
      this.restSums[t + 1] = this.restSums[t] + rest[t];
      if (spans[t] > 0 && spans[t] <= longestHoliday) all.push(t);
    }
    const clean = all.filter((t) => isRestObserved(t) && (spans[t] === 1 || isRestObserved(t - 1)));
    this.sample = clean[2 * REGRESSED.fewest] < known ? clean : all;
    const end = Math.max(2 * REGRESSED.fewest, this.sample.filter((t) => t < known).length);
    this.learnt = this.sample.slice(Math.max(0, end - REGRESSED.most), end);
    const restMoves = this.learnt.map((t) => this.restOver(t));
    const squares = this.learnt.reduce((sum, t, at) => sum + restMoves[at] ** 2 / spans[t], 0);
    const isKnown = this.learnt.length >= REGRESSED.fewest && squares > 0;
    this.slopes = observed.map((moves) =>
      isKnown
        ? this.learnt.reduce((sum, t, at) => sum + (restMoves[at] * moves[t]) / spans[t], 0) / squares
        : 0,
    );
    this.blockSlope = this.slopes.reduce((sum, slope, i) => sum + slope * exposures[i], 0);
  }

  /** The days must come in order. */
  fill(t: number, isHoliday: boolean): void {
    const { spans, observed, moves, exposures, pnl } = this.block;
    const { source, scale } = spans[t] > 0 ? { source: t, scale: 1 } : this.borrow(t, isHoliday);
    const share = spans[source] > 0 ? scale / Math.sqrt(spans[source]) : 0;
    const followed = this.rest[t] - share * this.restOver(source);
    pnl[t] = 0;
    for (let i = 0; i < moves.length; i++) {
      moves[i][t] = this.slopes[i] * followed + share * observed[i][source];
      pnl[t] += exposures[i] * moves[i][t];
    }
  }

  /** The day whose residual stands in, and the factor on it, of either sign. */
  private borrow(t: number, isHoliday: boolean): { source: number; scale: number } {
    const { sample, learnt } = this;
    const draw = this.noise(this.days[t + 1]);
    const pick = (pool: number[]): number => pool[Math.floor(Math.abs(draw) * 1e6) % pool.length] ?? t;
    while (sample[this.position] < t) this.position++;
    if (isHoliday && this.position > 0) {
      const recent = sample.slice(Math.max(0, this.position - RECENT_DAYS), this.position);
      const sizes = recent.map((day) => this.residualSize(day)).sort((a, b) => a - b);
      const source = pick(recent);
      const cut = (LARGEST_BORROWED * sizes[sizes.length >> 1]) / this.residualSize(source);
      return { source, scale: Math.sign(draw) * (cut < 1 ? cut : 1) };
    }
    const source = pick(learnt);
    const volatilities = (this.volatilities ??= this.restVolatilities());
    return { source, scale: Math.sign(draw) * (volatilities[t] / volatilities[source] || 1) };
  }

  private restOver(t: number): number {
    return this.restSums[t + 1] - this.restSums[t + 1 - this.block.spans[t]];
  }

  private residualSize(t: number): number {
    const { observed, exposures, spans } = this.block;
    let residual = -this.blockSlope * this.restOver(t);
    for (let i = 0; i < observed.length; i++) residual += exposures[i] * observed[i][t];
    return Math.abs(residual) / Math.sqrt(spans[t]);
  }

  /** A borrowed residual is wild when the rest was. Half of the variance is the long run's, to steady the ratio. */
  private restVolatilities(): Float64Array {
    const longRun = meanSquare(this.rest.subarray(0, this.known));
    let recent = longRun;
    return this.rest.map((pnl) => {
      recent = VOLATILITY_DECAY * recent + (1 - VOLATILITY_DECAY) * pnl * pnl;
      return Math.sqrt(longRun + recent);
    });
  }
}
