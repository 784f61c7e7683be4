import { quantile, variance } from './statistics';

const POINTS = 201;

/** Even points that span all but the farthest draws of each sorted sample. */
export function gridFor(...samples: Float64Array[]): number[] {
  const least = Math.min(...samples.map((sorted) => quantile(sorted, 0.0005)));
  const most = Math.max(...samples.map((sorted) => quantile(sorted, 0.9995)));
  return Array.from({ length: POINTS }, (_, index) => least + ((most - least) * index) / (POINTS - 1));
}

/**
 * A Gaussian kernel density estimate on an even grid, with Silverman's bandwidth. It is reflected at the
 * ends, which is right where a parameter has a bound there and harmless where its tail is thin.
 */
export function kernelDensity(sorted: Float64Array, grid: number[]): number[] {
  const last = grid.length - 1;
  const spacing = grid[1] - grid[0];
  const bins = new Float64Array(grid.length + 1);
  for (const value of sorted) {
    const position = (value - grid[0]) / spacing;
    if (!(position >= 0 && position <= last)) continue;
    bins[Math.floor(position)] += 1 - (position % 1);
    bins[Math.floor(position) + 1] += position % 1;
  }
  bins[0] *= 2;
  bins[last] *= 2;
  const spread = Math.min(
    Math.sqrt(variance(sorted)),
    (quantile(sorted, 0.75) - quantile(sorted, 0.25)) / 1.34,
  );
  const width = Math.max((0.9 * spread * sorted.length ** -0.2) / spacing, 0.1);
  const reach = Math.min(last, Math.ceil(4 * width));
  const kernel = Array.from({ length: 2 * reach + 1 }, (_, at) =>
    Math.exp(-0.5 * ((at - reach) / width) ** 2),
  );
  const total = kernel.reduce((sum, weight) => sum + weight) * sorted.length * spacing;
  const mirrored = (bin: number): number => bins[last - Math.abs(last - Math.abs(bin))];
  return grid.map(
    (_, point) => kernel.reduce((sum, weight, at) => sum + weight * mirrored(point + at - reach), 0) / total,
  );
}

export interface DensityOverlap {
  /** 100 × (1 − ½ ∫ |q − p|). */
  accuracy: number;
  x: number[];
  posterior: number[];
  reference: number[];
}

/** Sorts both samples. */
export function overlap(sample: Float64Array, referenceSample: Float64Array): DensityOverlap {
  const x = gridFor(sample.sort(), referenceSample.sort());
  const posterior = kernelDensity(sample, x);
  const reference = kernelDensity(referenceSample, x);
  const gaps = posterior.map((density, point) => Math.abs(density - reference[point]));
  const integral =
    (gaps.reduce((sum, gap) => sum + gap) - (gaps[0] + gaps[x.length - 1]) / 2) * (x[1] - x[0]);
  return { accuracy: Math.max(0, 100 - 50 * integral), x, posterior, reference };
}
