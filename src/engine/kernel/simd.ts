import type { Layout } from '../models/layout';
import { STATE_SIZE } from '../models/variance';
import { type Lane, LAW_PIECES, type LawPiece } from './law-pieces';
import type { KernelModule, LawPass, VariancePass } from './module';
import * as slots from './slots';
import type { Likelihood } from './types';

const { ALPHA, BETA, GAMMA, GRADIENT, LANES, MU, OMEGA, STATE } = slots;
const PAGE_BYTES = 65536;
/** Below this share of the mean square, a running product of variances could underflow unseen. */
const SMALLEST_OMEGA = 1e-35;

/** The likelihood whose returns are now in the kernel's memory. */
const resident: { owner: object | null; memory: Float64Array } = { owner: null, memory: new Float64Array() };

/** Runs on returns divided by their root mean square, so that variances are near 1 in any unit. */
export class SimdLikelihood implements Likelihood {
  private readonly unit: number;
  private readonly meanReturn: number;
  private readonly meanSquare: number;
  private readonly days: number;
  private readonly law: LawPiece;
  private readonly lawPass: LawPass;
  private readonly filter: VariancePass;
  private readonly differentiate: VariancePass;

  constructor(
    private readonly kernel: KernelModule,
    private readonly layout: Layout,
    private readonly returns: Float64Array,
    private readonly from: number,
  ) {
    let total = 0;
    let squares = 0;
    for (let day = 0; day < returns.length; day++) {
      total += returns[day];
      squares += returns[day] * returns[day];
    }
    this.unit = Math.sqrt(squares / returns.length) || 1;
    this.meanReturn = total / returns.length / this.unit;
    this.meanSquare = squares > 0 ? 1 : 0;
    this.days = slots.DATA_BYTES + Math.ceil(returns.length / 8) * 64;
    this.law = LAW_PIECES[layout.model.dist];
    this.lawPass = kernel[this.law.pass];
    const general = layout.mu >= 0 || layout.gamma >= 0;
    const kind = layout.p > 1 || layout.q > 1 ? 'HigherOrder' : general ? 'General' : 'Symmetric';
    this.filter = kernel[`filter${kind}`];
    this.differentiate = kernel[`differentiate${kind}`];
  }

  evaluate(draws: Float64Array, count: number, values: Float64Array, gradients: Float64Array | null): void {
    const { layout, law, days, from } = this;
    const length = this.returns.length;
    const at: Lane = { memory: this.occupy(), lane: 0, draws, shape: 0 };
    const logUnit = Math.log(this.unit);
    for (let first = 0; first < count; first += LANES) {
      const used = Math.min(LANES, count - first);
      for (at.lane = 0; at.lane < used; at.lane++) {
        at.shape = (first + at.lane) * layout.size + layout.shape;
        this.loadDraw(at.memory, at.lane, draws, (first + at.lane) * layout.size);
        law.prepare(at);
      }
      this.filter(days, length);
      for (let pair = 0; pair < used * 8; pair += 16) this.lawPass(days, from, length, pair, !!gradients);
      if (gradients) {
        this.clearWarmUpSlopes(at.memory);
        this.differentiate(days, length);
      }
      for (at.lane = 0; at.lane < used; at.lane++) {
        const row = (first + at.lane) * layout.size;
        at.shape = row + layout.shape;
        const value = law.logLikelihood(at, length - from) - (length - from) * logUnit;
        const usable = Number.isFinite(value) && at.memory[OMEGA * LANES + at.lane] > SMALLEST_OMEGA;
        values[first + at.lane] = usable ? value : -Infinity;
        if (gradients) this.readGradient(at, gradients, row, law.differentiate(at, length - from, gradients));
      }
    }
  }

  finalStates(draws: Float64Array, count: number): Float64Array {
    const memory = this.occupy();
    const states = new Float64Array(count * STATE_SIZE);
    for (let first = 0; first < count; first += LANES) {
      const used = Math.min(LANES, count - first);
      for (let lane = 0; lane < used; lane++) {
        this.loadDraw(memory, lane, draws, (first + lane) * this.layout.size);
      }
      this.filter(this.days, this.returns.length);
      for (let lane = 0; lane < used; lane++) {
        for (let part = 0; part < STATE_SIZE; part++) {
          const scaled = memory[(slots.FINAL_STATE + part) * LANES + lane];
          states[(first + lane) * STATE_SIZE + part] = scaled * this.unit * this.unit;
        }
      }
    }
    return states;
  }

  private occupy(): Float64Array {
    if (resident.owner === this) return resident.memory;
    const { returns, unit, kernel } = this;
    const missing = this.days + returns.length * slots.DAY_BYTES - kernel.memory.buffer.byteLength;
    if (missing > 0) kernel.memory.grow(Math.ceil(missing / PAGE_BYTES));
    const memory = new Float64Array(kernel.memory.buffer).fill(0, 0, slots.DATA_BYTES / 8);
    for (let day = 0; day < returns.length; day++) memory[slots.DATA_BYTES / 8 + day] = returns[day] / unit;
    resident.owner = this;
    resident.memory = memory;
    return memory;
  }

  private clearWarmUpSlopes(memory: Float64Array): void {
    for (let day = 0, at = this.days / 8 + LANES; day < this.from; day++, at += 2 * LANES) {
      memory[at] = memory[at + 1] = memory[at + 2] = memory[at + 3] = 0;
    }
  }

  /** The mean squared shock, which stands for every day before the first. */
  private presample(mean: number): number {
    return this.meanSquare + mean * (mean - 2 * this.meanReturn);
  }

  private loadDraw(memory: Float64Array, lane: number, draws: Float64Array, row: number): void {
    const { layout, unit } = this;
    const mean = layout.mu < 0 ? 0 : draws[row + layout.mu] / unit;
    const omega = draws[row + layout.omega] / (unit * unit);
    const gamma = layout.gamma < 0 ? 0 : draws[row + layout.gamma];
    const presample = this.presample(mean);
    memory[MU * LANES + lane] = mean;
    memory[OMEGA * LANES + lane] = omega;
    memory[GAMMA * LANES + lane] = gamma;
    let carried = 0;
    for (let lag = STATE_SIZE - 1; lag >= 0; lag--) {
      const alpha = lag < layout.p ? draws[row + layout.alpha + lag] : 0;
      const beta = lag < layout.q ? draws[row + layout.beta + lag] : 0;
      memory[(ALPHA + lag) * LANES + lane] = alpha;
      memory[(BETA + lag) * LANES + lane] = beta;
      carried += (alpha + beta) * presample;
      memory[(STATE + lag) * LANES + lane] = carried;
    }
    memory[STATE * LANES + lane] += omega + 0.5 * gamma * presample;
  }

  /** Adds the start-up's share to what the loops gathered, and returns to the data's unit. */
  private readGradient({ memory, lane }: Lane, gradients: Float64Array, row: number, byMean: number): void {
    const { layout, unit } = this;
    const mean = memory[MU * LANES + lane];
    const presample = this.presample(mean);
    const slopes = GRADIENT * LANES + lane;
    const byFirst = memory[slopes + STATE * LANES];
    let byCarried = 0;
    let byPresample = 0.5 * memory[GAMMA * LANES + lane] * byFirst;
    for (let lag = 0; lag < STATE_SIZE; lag++) {
      const alpha = (ALPHA + lag) * LANES;
      const beta = (BETA + lag) * LANES;
      byCarried += memory[slopes + (STATE + lag) * LANES];
      byPresample += (memory[alpha + lane] + memory[beta + lane]) * byCarried;
      if (lag < layout.p)
        gradients[row + layout.alpha + lag] = memory[slopes + alpha] + presample * byCarried;
      if (lag < layout.q) gradients[row + layout.beta + lag] = memory[slopes + beta] + presample * byCarried;
    }
    gradients[row + layout.omega] = (memory[slopes + OMEGA * LANES] + byFirst) / (unit * unit);
    if (layout.gamma >= 0) {
      gradients[row + layout.gamma] = memory[slopes + GAMMA * LANES] + 0.5 * presample * byFirst;
    }
    if (layout.mu >= 0) {
      const byStartUp = 2 * (mean - this.meanReturn) * byPresample;
      gradients[row + layout.mu] = (byMean + memory[slopes + MU * LANES] + byStartUp) / unit;
    }
  }
}
