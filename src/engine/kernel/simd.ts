import type { Layout } from '../models/layout';
import { SHARED_STATE } from '../models/recursion';
import type { Selection } from '../models/types';
import { pickRows } from '../numerics/rows';
import { mean, meanSquare } from '../numerics/statistics';
import type { Observations } from '../observations';
import { Lane } from './lane';
import type { KernelModule, Numbers, Pass } from './module';
import * as slots from './slots';
import { type Likelihood, PAGE_BYTES } from './types';

const { GRADIENT, PLANES_BYTES, SLOT_BYTES } = slots;

/** Runs on returns divided by their root mean square, so that variances are near 1 in any unit. */
export class SimdLikelihood implements Likelihood {
  private readonly history: Float64Array;
  private readonly returns: Float64Array;
  private readonly from: number;
  private readonly selection: Selection | undefined;
  private readonly unit: number;
  private readonly planeBytes: number;
  private readonly numberBytes: number;
  /** How many draws run together. */
  private readonly lanes: number;
  private readonly distributionPass: Pass;
  private readonly filterPass: Pass;
  private readonly slopesPass: Pass;

  constructor(
    private readonly kernel: KernelModule,
    private readonly layout: Layout,
    observations: Observations,
    from: number,
  ) {
    const history = (this.history = observations.returns);
    const selection = (this.selection = layout.variance.select?.(layout, observations, from));
    const returns = (this.returns = selection ? pickRows(history, 1, selection.days) : history);
    this.from = selection ? selection.warmUp : from;
    this.unit = Math.sqrt(meanSquare(returns)) || 1;
    // The odd remainder keeps the planes' days out of each other's cache sets.
    this.planeBytes = Math.ceil((returns.length * SLOT_BYTES) / 4096) * 4096 + 448;
    this.numberBytes = kernel.View.BYTES_PER_ELEMENT;
    this.lanes = SLOT_BYTES / this.numberBytes;
    const pass = layout.variance.piece.pass(layout);
    this.distributionPass = kernel.passes[layout.distribution.piece.pass];
    this.filterPass = kernel.passes[`${pass}Filter`];
    this.slopesPass = kernel.passes[`${pass}Slopes`];
  }

  evaluate(draws: Float64Array, count: number, values: Float64Array, gradients: Float64Array | null): void {
    const { layout, from, unit } = this;
    const { length } = this.returns;
    const distribution = layout.distribution.piece;
    const withResiduals = gradients !== null && layout.mu >= 0;
    const at = new Lane(layout, unit, this.occupy(), draws, gradients ?? draws);
    const logUnit = Math.log(unit);
    gradients?.fill(0, 0, count * layout.size);
    for (let first = 0; first < count; first += this.lanes) {
      const used = Math.min(this.lanes, count - first);
      this.filter(at, first, used, true);
      for (let pair = 0; pair < used * this.numberBytes; pair += 16)
        this.distributionPass(from, length, pair, !!gradients, withResiduals);
      if (gradients) this.differentiate(used, withResiduals);
      for (at.lane = 0; at.lane < used; at.lane++) {
        at.row = (first + at.lane) * layout.size;
        const value = distribution.logLikelihood(at, length - from) - (length - from) * logUnit;
        values[first + at.lane] = Number.isFinite(value) ? value : -Infinity;
        if (!gradients) continue;
        distribution.differentiate(at, length - from);
        layout.variance.piece.read(at);
        if (layout.mu >= 0) gradients[at.row + layout.mu] = at.get(GRADIENT + slots.MU) / unit;
        if (layout.ar1 >= 0) gradients[at.row + layout.ar1] = at.get(GRADIENT + slots.AR1);
      }
    }
  }

  finalStates(draws: Float64Array, count: number): Float64Array {
    const { layout, unit, returns } = this;
    const at = new Lane(layout, unit, this.occupy(), draws, draws);
    const states = new Float64Array(count * layout.stateSize);
    for (let first = 0; first < count; first += this.lanes) {
      const used = Math.min(this.lanes, count - first);
      this.filter(at, first, used, false);
      for (at.lane = 0; at.lane < used; at.lane++) {
        const state = (first + at.lane) * layout.stateSize;
        states[state] = at.get(slots.FINAL_STATE) * unit * unit;
        states[state + 1] = returns[returns.length - 1];
        for (let part = 0; part < layout.variance.ownState; part++)
          states[state + SHARED_STATE + part] = at.get(slots.FINAL_STATE + 1 + part) * unit * unit;
      }
    }
    return states;
  }

  /** Loads `used` draws from the `first` on, and finds their residuals and variances. */
  private filter(at: Lane, first: number, used: number, withDistribution: boolean): void {
    const { layout, returns } = this;
    for (at.lane = 0; at.lane < used; at.lane++) {
      at.row = (first + at.lane) * layout.size;
      if (layout.mu >= 0) at.set(slots.MU, at.draws[at.row + layout.mu] / this.unit);
      if (layout.ar1 >= 0) at.set(slots.AR1, at.draws[at.row + layout.ar1]);
      layout.variance.piece.load(at);
      if (withDistribution) layout.distribution.piece.prepare(at);
    }
    for (let pair = 0; layout.mu >= 0 && pair < used * this.numberBytes; pair += 16)
      this.kernel.passes.findResiduals(returns.length, pair);
    this.filterPass(returns.length);
  }

  private differentiate(used: number, withResiduals: boolean): void {
    const { length } = this.returns;
    if (this.from > 0) {
      for (const plane of [slots.BY_VARIANCE, slots.BY_RESIDUAL])
        this.occupy().fill(0, this.start(plane), this.start(plane) + this.from * this.lanes);
    }
    this.slopesPass(length, withResiduals);
    for (let pair = 0; withResiduals && pair < used * this.numberBytes; pair += 16)
      this.kernel.passes.differentiateResiduals(length, pair);
  }

  /** The index of a plane's first number. */
  private start(plane: number): number {
    return (PLANES_BYTES + plane * this.planeBytes) / this.numberBytes;
  }

  private occupy(): Numbers {
    const { history, returns, selection, unit, kernel, numberBytes } = this;
    if (kernel.resident?.owner === this) return kernel.resident.memory;
    const { passes, View } = kernel;
    const missing = numberBytes * this.start(slots.PLANE_COUNT) - passes.memory.buffer.byteLength;
    if (missing > 0) passes.memory.grow(Math.ceil(missing / PAGE_BYTES));
    passes.setPlaneBytes(this.planeBytes);
    const memory = new View(passes.memory.buffer).fill(0, 0, PLANES_BYTES / numberBytes);
    const first = this.layout.ar1 < 0 ? 0 : mean(history);
    for (let row = 0, at = this.start(slots.RETURNS); row < returns.length; row++, at += this.lanes) {
      const day = selection ? selection.days[row] : row;
      memory[at] = returns[row] / unit;
      memory[at + 1] = (day > 0 ? history[day - 1] : first) / unit;
    }
    selection?.write(memory, this.start(slots.COLUMNS), unit);
    // With a zero mean these residuals serve every draw.
    for (const pair of [0, 16]) passes.findResiduals(returns.length, pair);
    kernel.resident = { owner: this, memory };
    return memory;
  }
}
