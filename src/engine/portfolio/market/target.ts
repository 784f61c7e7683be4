// The long-run correlations to which DCC returns.
import { dot } from '../../numerics/triangular';
import type { Factor } from './factor';
import { multiply } from './matrix';

/** With more days than this for each series, the sample's own correlations are left as they are. */
const DAYS_PER_SERIES = 10;
/** Such a pair is one thing under two names, and shrinking would give their hedge a risk that it lacks. */
export const COPIES = 0.99;

/** A factor's shocks on the days that are learnt from. */
interface Sample {
  shocks: Float64Array;
  squares: number;
  closed: number[];
}

export class Target {
  /** Among the book's own factors, row by row. */
  readonly matrix: Float64Array;
  readonly shrinkage: number = 0;
  private readonly samples: Sample[];
  /** The mix of the factors that is their first principal component, and each one's correlation with it. */
  private readonly mix: Float64Array;
  private readonly loadings: Float64Array;

  constructor(
    factors: Factor[],
    private readonly known: number,
  ) {
    const size = factors.length;
    this.samples = factors.map((factor) => sampleOf(factor, known));
    const matrix = (this.matrix = new Float64Array(size * size));
    this.samples.forEach((sample, i) => {
      const row = correlate(sample, this.samples, i);
      for (let j = 0; j < i; j++) matrix[i * size + j] = matrix[j * size + i] = row[j];
      matrix[i * size + i] = 1;
    });
    const isThin = size > 2 && size * DAYS_PER_SERIES > known;
    this.mix = isThin ? principalMix(matrix, size) : new Float64Array(size);
    this.loadings = isThin ? multiply(matrix, this.mix) : this.mix;
    if (!isThin) return;
    this.shrinkage = intensity(matrix, this.loadings, known);
    for (let i = 0; i < size; i++) this.shrink(matrix.subarray(i * size, (i + 1) * size), this.loadings[i]);
  }

  /** Of a factor from outside the book, with each of the book's. */
  rowOf(factor: Factor): Float64Array {
    const row = correlate(sampleOf(factor, this.known), this.samples, this.samples.length);
    return this.shrink(row, dot(row, this.mix));
  }

  /** Of two factors from outside the book. */
  between(first: Factor, second: Factor): number {
    const [a, b] = [first, second].map((factor) => sampleOf(factor, this.known));
    const [own, other] = [a, b].map((sample) =>
      dot(correlate(sample, this.samples, this.samples.length), this.mix),
    );
    return this.shrunk(correlate(a, [b], 1)[0], own * other);
  }

  private shrink(row: Float64Array, loading: number): Float64Array {
    for (let j = 0; j < row.length; j++) row[j] = this.shrunk(row[j], loading * this.loadings[j]);
    return row;
  }

  private shrunk(correlation: number, byOneFactor: number): number {
    return Math.abs(correlation) > COPIES
      ? correlation
      : correlation + this.shrinkage * (byOneFactor - correlation);
  }
}

function sampleOf({ shocks, open }: Factor, known: number): Sample {
  const closed: number[] = [];
  for (let t = 0; t < known; t++) if (!open[t]) closed.push(t);
  const learnt = shocks.subarray(0, known);
  return { shocks: learnt, squares: dot(learnt, learnt), closed };
}

/** With each of the first `count` others, over the days on which both were open. */
function correlate(sample: Sample, others: Sample[], count: number): Float64Array {
  const row = new Float64Array(count + 3);
  const x = sample.shocks;
  for (let j = 0; j < count; j += 4) {
    const [y0, y1, y2, y3] = [0, 1, 2, 3].map((k) => others[Math.min(j + k, count - 1)].shocks);
    let [s0, s1, s2, s3] = [0, 0, 0, 0];
    for (let t = 0; t < x.length; t++) {
      const value = x[t];
      s0 += value * y0[t];
      s1 += value * y1[t];
      s2 += value * y2[t];
      s3 += value * y3[t];
    }
    row.set([s0, s1, s2, s3], j);
  }
  for (let j = 0; j < count; j++) {
    const squares = squaresBeside(sample, others[j]) * squaresBeside(others[j], sample);
    row[j] = squares > 1e-9 ? Math.max(-1, Math.min(1, row[j] / Math.sqrt(squares))) : 0;
  }
  return row.subarray(0, count);
}

function squaresBeside({ shocks, squares }: Sample, { closed }: Sample): number {
  let rest = squares;
  for (let at = 0; at < closed.length; at++) rest -= shocks[closed[at]] ** 2;
  return rest;
}

/** By power iteration, scaled to a variance of 1. */
function principalMix(matrix: Float64Array, size: number): Float64Array {
  let mix = matrix.slice(0, size);
  for (let step = 0; step < 12; step++) {
    const next = multiply(matrix, mix);
    const length = Math.sqrt(dot(next, next));
    mix = next.map((value) => value / length) as typeof mix;
  }
  const deviation = Math.sqrt(dot(mix, multiply(matrix, mix)));
  return mix.map((value) => value / deviation);
}

/** Ledoit and Wolf's weight: the share of the departures from one factor that sampling noise explains. */
function intensity(matrix: Float64Array, loadings: Float64Array, days: number): number {
  const size = loadings.length;
  let noise = 0;
  let departure = 0;
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) {
      if (Math.abs(matrix[i * size + j]) > COPIES) continue;
      noise += ((1 - loadings[i] ** 2) * (1 - loadings[j] ** 2)) / days;
      departure += (matrix[i * size + j] - loadings[i] * loadings[j]) ** 2;
    }
  }
  return departure > 0 ? Math.max(0, Math.min(1, noise / departure)) : 0;
}
