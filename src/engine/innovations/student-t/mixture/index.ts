import { instantiate } from '../../../kernel/module';
import type { Innovation, Mixture, StudentForm } from '../../types';
import { kernelBase64 } from './binary.generated';
import * as planes from './planes';

const { PLANE_LENGTH, POINTS, RESULTS } = planes;

interface Kernel {
  memory: Float64Array;
  sumDensities(distributions: number, points: number): void;
  findProbabilities(distributions: number): void;
  /** The mixture whose distributions are now in the memory. */
  owner?: object;
}

let loaded: Kernel | null | undefined;

function load(): Kernel | null {
  const exports = instantiate(kernelBase64);
  if (!exports) return null;
  return {
    ...(exports as unknown as Kernel),
    memory: new Float64Array((exports.memory as WebAssembly.Memory).buffer),
  };
}

/** Null unless every distribution is a Student t or a skew-t, and the runtime has SIMD. */
export function studentMixture(
  distributions: Innovation[],
  means: ArrayLike<number>,
  volatilities: ArrayLike<number>,
): Mixture | null {
  if (!distributions[0].student || distributions.length > PLANE_LENGTH) return null;
  if (loaded === undefined) loaded = load();
  return loaded && new StudentMixture(loaded, distributions, means, volatilities);
}

class StudentMixture implements Mixture {
  constructor(
    private readonly kernel: Kernel,
    private readonly distributions: Innovation[],
    private readonly means: ArrayLike<number>,
    private readonly volatilities: ArrayLike<number>,
  ) {}

  cdf(value: number): number {
    const { length } = this.distributions;
    const memory = this.occupy();
    memory[POINTS * PLANE_LENGTH] = value;
    this.kernel.findProbabilities(length);
    let total = 0;
    for (let distribution = 0; distribution < length; distribution++)
      total += memory[RESULTS * PLANE_LENGTH + distribution];
    return total / length;
  }

  densities(points: Float64Array, out: Float64Array): Float64Array {
    const { length } = this.distributions;
    const memory = this.occupy();
    memory.set(points, POINTS * PLANE_LENGTH);
    this.kernel.sumDensities(length, points.length);
    for (let at = 0; at < points.length; at++) out[at] = memory[RESULTS * PLANE_LENGTH + at] / length;
    return out;
  }

  private occupy(): Float64Array {
    const { kernel, distributions, means, volatilities } = this;
    const { memory } = kernel;
    if (kernel.owner === this) return memory;
    kernel.owner = this;
    for (let distribution = 0; distribution < distributions.length; distribution++) {
      const { nu, xi, spread, shift, logScale, logConstant } = distributions[
        distribution
      ].student?.() as StudentForm;
      const slope = spread / volatilities[distribution];
      memory[planes.SLOPE * PLANE_LENGTH + distribution] = slope;
      memory[planes.OFFSET * PLANE_LENGTH + distribution] = shift - slope * means[distribution];
      memory[planes.K_BELOW * PLANE_LENGTH + distribution] = (xi * xi) / (nu - 2);
      memory[planes.K_ABOVE * PLANE_LENGTH + distribution] = 1 / (xi * xi * (nu - 2));
      memory[planes.NU * PLANE_LENGTH + distribution] = nu;
      memory[planes.LOG_PEAK * PLANE_LENGTH + distribution] =
        logConstant + logScale - Math.log(volatilities[distribution]);
      memory[planes.LOG_PEAK_OF_T * PLANE_LENGTH + distribution] = logConstant;
      memory[planes.WEIGHT_BELOW * PLANE_LENGTH + distribution] = 2 / (1 + xi * xi);
    }
    // The last of an odd number runs beside itself, so that no leftover can change when it settles.
    for (let plane = 0; distributions.length % 2 === 1 && plane < POINTS; plane++)
      memory[plane * PLANE_LENGTH + distributions.length] =
        memory[plane * PLANE_LENGTH + distributions.length - 1];
    return memory;
  }
}
