// A day that a factor lacks is not a day on which it stood still, and its move over two days is not one day's. Either
// would break a hedge. So a missing move is its regression on the rest of the book, plus a residual of its own from
// another day, which keeps the variance of the book's P&L. A move over k days keeps 1/√k of its residual.
import { countUpTo } from '../../backtest/count-up-to';
import { meanSquare } from '../../numerics/statistics';
import { addScaled } from '../../numerics/sum';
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
/** Its slopes are those of these days, with the long run's counted as so many more. */
const LONG_RUN_WEIGHT = 20;
const LARGEST_BORROWED = 3.5;
const VOLATILITY_DECAY = 0.94;

/** Only the first `known` days are learnt from. No holiday's move depends on a later day. */
export function fillGaps(blocks: Block[], days: Int32Array, known: number): void {
  const ownDays = new Map(blocks.map((block) => [block, countPriced(block.spans, known)]));
  const fullestFirst = blocks.toSorted((a, b) => (ownDays.get(b) ?? 0) - (ownDays.get(a) ?? 0));
  const total = new Float64Array(days.length - 1);
  const holidays = new Map(blocks.map((block) => [block, holidaysOf(block)]));
  const onHoliday = new Int32Array(total.length);
  for (const block of fullestFirst) {
    const isHoliday = holidays.get(block) as Uint8Array;
    const { spans, pnl } = block;
    let proxy: BlockProxy | undefined;
    for (let t = 0; t < spans.length; t++) {
      if (spans[t] === 1) continue;
      (proxy ??= new BlockProxy(block, total, days, known)).fill(t, isHoliday[t] === 1);
      onHoliday[t] += isHoliday[t];
    }
    addScaled(total, 1, pnl);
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

function countPriced(spans: Uint16Array, known: number): number {
  let count = 0;
  for (let t = 0; t < known; t++) if (spans[t] > 0) count++;
  return count;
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
  /** The days on which the block was observed, in order, and those of them that give the long-run slopes. */
  private readonly sample: number[];
  private readonly learnt: number[];
  private readonly longRun: number[];
  private readonly restSums: Float64Array;
  private readonly restVariance: number;
  private readonly noise: (day: number) => number;
  private volatilities?: Float64Array;
  private position = 0;

  constructor(
    private readonly block: Block,
    private readonly rest: Float64Array,
    private readonly days: Int32Array,
    known: number,
    isRestObserved?: (t: number) => boolean,
  ) {
    const { spans, longestHoliday, observed } = block;
    this.noise = noiseOf(String(spans.indexOf(0)));
    this.restSums = new Float64Array(rest.length + 1);
    const all: number[] = [];
    for (let t = 0; t < rest.length; t++) {
      this.restSums[t + 1] = this.restSums[t] + rest[t];
      if (spans[t] > 0 && spans[t] <= longestHoliday) all.push(t);
    }
    const clean = isRestObserved
      ? all.filter((t) => isRestObserved(t) && (spans[t] === 1 || isRestObserved(t - 1)))
      : all;
    this.sample = clean[2 * REGRESSED.fewest] < known ? clean : all;
    const end = Math.max(2 * REGRESSED.fewest, countUpTo(this.sample, known - 1));
    this.learnt = this.sample.slice(Math.max(0, end - REGRESSED.most), end);
    this.restVariance = meanSquare(rest.subarray(0, known)) || 0;
    const none = observed.map(() => 0);
    this.longRun = this.learnt.length < REGRESSED.fewest ? none : this.slopesOn(this.learnt, none, 0);
  }

  /** The days must come in order. */
  fill(t: number, isHoliday: boolean): void {
    const { spans, observed, moves, exposures, pnl } = this.block;
    while (this.sample[this.position] < t) this.position++;
    const recent = isHoliday
      ? this.sample.slice(Math.max(0, this.position - RECENT_DAYS), this.position)
      : [];
    // In a crisis the common move dwarfs the residuals, and a slope from calmer years would leave a hedge open.
    const slopes = recent.length > 0 ? this.slopesOn(recent, this.longRun, LONG_RUN_WEIGHT) : this.longRun;
    const { source, scale } = spans[t] > 0 ? { source: t, scale: 1 } : this.borrow(t, recent, slopes);
    const share = spans[source] > 0 ? scale / Math.sqrt(spans[source]) : 0;
    const followed = this.rest[t] - share * this.restOver(source);
    pnl[t] = 0;
    for (let i = 0; i < moves.length; i++) {
      moves[i][t] = slopes[i] * followed + share * observed[i][source];
      pnl[t] += exposures[i] * moves[i][t];
    }
  }

  /** By least squares on some days, drawn towards `prior` as if by `priorDays` more. */
  private slopesOn(days: number[], prior: number[], priorDays: number): number[] {
    const { spans, observed } = this.block;
    const pull = priorDays * this.restVariance;
    const weights = days.map((t) => this.restOver(t) / spans[t]);
    const squares = days.reduce((sum, t, at) => sum + weights[at] * this.restOver(t), pull);
    return observed.map((moves, i) => {
      let products = pull * prior[i];
      for (let at = 0; at < days.length; at++) products += weights[at] * moves[days[at]];
      return squares > 0 ? products / squares : 0;
    });
  }

  /** The day whose residual stands in, and the factor on it, of either sign. */
  private borrow(t: number, recent: number[], slopes: number[]): { source: number; scale: number } {
    const draw = this.noise(this.days[t + 1]);
    const pool = recent.length > 0 ? recent : this.learnt;
    const at = Math.floor(Math.abs(draw) * 1e6) % pool.length;
    const source = pool[at] ?? t;
    if (recent.length === 0) {
      const volatilities = (this.volatilities ??= this.restVolatilities());
      return { source, scale: Math.sign(draw) * (volatilities[t] / volatilities[source] || 1) };
    }
    const sizes = Float64Array.from(recent, (day) => this.residualSize(day, slopes));
    const cut = (LARGEST_BORROWED * sizes.toSorted()[sizes.length >> 1]) / sizes[at];
    return { source, scale: Math.sign(draw) * (cut < 1 ? cut : 1) };
  }

  private restOver(t: number): number {
    return this.restSums[t + 1] - this.restSums[Math.max(0, t + 1 - this.block.spans[t])];
  }

  private residualSize(t: number, slopes: number[]): number {
    const { observed, exposures, spans } = this.block;
    const followed = this.restOver(t);
    let residual = 0;
    for (let i = 0; i < observed.length; i++)
      residual += exposures[i] * (observed[i][t] - slopes[i] * followed);
    return Math.abs(residual) / Math.sqrt(spans[t]);
  }

  /** A borrowed residual is wild when the rest was. Half of the variance is the long run's, to steady the ratio. */
  private restVolatilities(): Float64Array {
    let recent = this.restVariance;
    const volatilities = new Float64Array(this.rest.length);
    for (let t = 0; t < volatilities.length; t++) {
      recent = VOLATILITY_DECAY * recent + (1 - VOLATILITY_DECAY) * this.rest[t] * this.rest[t];
      volatilities[t] = Math.sqrt(this.restVariance + recent);
    }
    return volatilities;
  }
}
