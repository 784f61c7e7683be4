import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { normalQuantile } from './normal';

/** Each use of a seed has a stream of its own, so that one never shifts or mirrors another. */
const STREAMS = ['rule', 'optimiser', 'chains', 'importance', 'draws', 'paths', 'simulation'] as const;

export class Random {
  private readonly generator;

  constructor(seed: number, stream: (typeof STREAMS)[number]) {
    // Multiplying scatters neighbouring seeds, and a jump leaves the weak first outputs behind.
    this.generator = xoroshiro128plus(Math.imul(seed ^ (seed >>> 15), 0x2c9277b5) ^ 0x5bd1e995);
    for (let jump = STREAMS.indexOf(stream); jump >= 0; jump--) this.generator.jump();
  }

  /** Strictly between 0 and 1. */
  uniform(): number {
    return uniformFloat64(this.generator) || Number.EPSILON;
  }

  normal(): number {
    return normalQuantile(this.uniform());
  }

  /** With a shape of 1 or more, by Marsaglia and Tsang's (2000) rejection. */
  gamma(shape: number): number {
    const centre = shape - 1 / 3;
    for (;;) {
      const z = this.normal();
      const cube = (1 + z / Math.sqrt(9 * centre)) ** 3;
      if (cube > 0 && Math.log(this.uniform()) < 0.5 * z * z + centre * (1 - cube + Math.log(cube)))
        return centre * cube;
    }
  }

  fillNormal(values: Float64Array): Float64Array {
    for (let index = 0; index < values.length; index++) values[index] = this.normal();
    return values;
  }
}
