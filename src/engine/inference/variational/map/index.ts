import { instantiate } from '../../../kernel/module';
import { kernelBase64 } from './binary.generated';
import { plainMap } from './plain';
import * as slots from './slots';
import type { FlowMap, Image, Terms, TermSlopes } from './types';

const { BATCH, POINTS, VALUES, VECTORS } = slots;

interface Kernel {
  memory: WebAssembly.Memory;
  push(size: number, count: number): void;
  addDensity(size: number, count: number, withGradients: boolean): void;
  sumSlopes(size: number, count: number): void;
}

let loaded: FlowMap | undefined;

/** The SIMD kernel, or its twin where the runtime has no SIMD. */
export function flowMap(): FlowMap {
  if (loaded) return loaded;
  const kernel = instantiate(kernelBase64) as Kernel | null;
  return (loaded = kernel ? new SimdMap(kernel) : plainMap);
}

class SimdMap implements FlowMap {
  private readonly memory: Float64Array;

  constructor(private readonly kernel: Kernel) {
    this.memory = new Float64Array(kernel.memory.buffer);
  }

  push(flow: Terms, points: Float64Array, { thetas, logJacobians }: Image): void {
    const size = this.load(flow);
    for (let first = 0; first * size < points.length; first += BATCH) {
      const count = Math.min(BATCH, points.length / size - first);
      this.put(POINTS, points, first * size, count * size);
      this.kernel.push(size, count);
      this.take(VECTORS, thetas, first * size, count * size);
      this.take(VALUES, logJacobians, first, count);
    }
  }

  addDensity(
    flow: Terms,
    thetas: Float64Array,
    total: number,
    values: Float64Array,
    gradients: Float64Array | null,
  ): void {
    const size = this.load(flow);
    for (let first = 0; first < total; first += BATCH) {
      const count = Math.min(BATCH, total - first);
      this.put(POINTS, thetas, first * size, count * size);
      this.put(VALUES, values, first, count);
      if (gradients) this.put(VECTORS, gradients, first * size, count * size);
      this.kernel.addDensity(size, count, gradients !== null);
      this.take(VALUES, values, first, count);
      if (gradients) this.take(VECTORS, gradients, first * size, count * size);
    }
  }

  sumSlopes(
    flow: Terms,
    points: Float64Array,
    weights: Float64Array,
    slopes: Float64Array,
    out: TermSlopes,
  ): void {
    const size = this.load(flow);
    this.memory.fill(0, slots.BY_LOCATION, slots.SCRATCH);
    for (let first = 0; first < weights.length; first += BATCH) {
      const count = Math.min(BATCH, weights.length - first);
      this.put(POINTS, points, first * size, count * size);
      this.put(VECTORS, slopes, first * size, count * size);
      this.put(VALUES, weights, first, count);
      this.kernel.sumSlopes(size, count);
    }
    this.takeSums(slots.BY_LOCATION, out.location);
    this.takeSums(slots.BY_SCALE, out.scale);
    this.takeSums(slots.BY_SHAPE, out.shape);
  }

  private load(flow: Terms): number {
    const { memory } = this;
    if (flow.size > slots.LARGEST_SIZE)
      throw new RangeError(`A flow of ${flow.size} coordinates is too large.`);
    memory.set(flow.location, slots.LOCATION);
    memory.set(flow.scale, slots.SCALE);
    memory.set(flow.shape, slots.SHAPE);
    memory.set(flow.skews(), slots.SKEWS);
    return flow.size;
  }

  private put(place: number, source: Float64Array, from: number, length: number): void {
    this.memory.set(length === source.length ? source : source.subarray(from, from + length), place);
  }

  private take(place: number, target: Float64Array, from: number, length: number): void {
    target.set(this.memory.subarray(place, place + length), from);
  }

  private takeSums(place: number, target: Float64Array): void {
    const { memory } = this;
    for (let index = 0; index < target.length; index++)
      target[index] = memory[place + 2 * index] + memory[place + 2 * index + 1];
  }
}
