// The long-run correlations to which DCC returns.
import { dot } from '../../numerics/triangular';
import { products } from '../kernel';
import type { Factor } from './factor';
import { multiply } from './matrix';

/** With more days than this for each series, the sample's own correlations are left as they are. */
const DAYS_PER_SERIES = 10;
/** Such a pair is one thing under two names, and shrinking would give their hedge a risk that it lacks. */
export const COPIES = 0.99;

/** A factor's shocks on the days that are learnt from. */
interface Sample {
  shocks: Float64Array;
  closed: number[];
  /** Samples that were closed on the same days have the same number. 0 is never closed. */
  calendar: number;
  /** The sum of its squares over the open days of each calendar, as far as they have been asked for. */
  squares: number[];
}

interface Outsider {
  sample: Sample;
  loading: number;
  row: Float64Array;
}

export class Target {
  /** Among the book's own factors, row by row. */
  readonly matrix: Float64Array;
  readonly shrinkage: number = 0;
  private readonly samples: Sample[];
  private readonly calendars = new Map([['', 0]]);
  private readonly outsiders = new Map<Factor, Outsider>();
  /** The mix of the factors that is their first principal component, and each one's correlation with it. */
  private readonly mix: Float64Array;
  private readonly loadings: Float64Array;

  constructor(
    margins: Factor[],
    private readonly known: number,
  ) {
    const size = margins.length;
    const samples = (this.samples = margins.map((margin) => this.sampleOf(margin)));
    const matrix = (this.matrix = products(samples.map(({ shocks }) => shocks)));
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < i; j++)
        matrix[i * size + j] = matrix[j * size + i] = correlationOf(
          samples[i],
          samples[j],
          matrix[i * size + j],
        );
      matrix[i * size + i] = 1;
    }
    const isThin = size > 2 && size * DAYS_PER_SERIES > known;
    this.mix = isThin ? principalMix(matrix, size) : new Float64Array(size);
    this.loadings = isThin ? multiply(matrix, this.mix) : this.mix;
    if (!isThin) return;
    this.shrinkage = intensity(matrix, this.loadings, known);
    for (let i = 0; i < size; i++) this.shrink(matrix.subarray(i * size, (i + 1) * size), this.loadings[i]);
  }

  /** Of a factor from outside the book, with each of the book's. */
  rowOf(margin: Factor): Float64Array {
    return this.outsider(margin).row;
  }

  /** Of two factors from outside the book. */
  between(first: Factor, second: Factor): number {
    const [x, y] = [this.outsider(first), this.outsider(second)];
    return this.shrunk(correlationOf(x.sample, y.sample), x.loading * y.loading);
  }

  private outsider(margin: Factor): Outsider {
    let found = this.outsiders.get(margin);
    if (!found) {
      const sample = this.sampleOf(margin);
      const row = Float64Array.from(this.samples, (other) => correlationOf(sample, other));
      const loading = dot(row, this.mix);
      this.outsiders.set(margin, (found = { sample, loading, row: this.shrink(row, loading) }));
    }
    return found;
  }

  private sampleOf({ shocks, open }: Factor): Sample {
    const closed: number[] = [];
    for (let t = 0; t < this.known; t++) if (!open[t]) closed.push(t);
    const calendar = this.calendars.get(closed.join()) ?? this.calendars.size;
    this.calendars.set(closed.join(), calendar);
    const learnt = shocks.subarray(0, this.known);
    return { shocks: learnt, closed, calendar, squares: [dot(learnt, learnt)] };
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

/** From the sum of their products, over the days on which both were open. */
function correlationOf(x: Sample, y: Sample, product = dot(x.shocks, y.shocks)): number {
  const squares = squaresBeside(x, y) * squaresBeside(y, x);
  return squares > 1e-9 ? Math.max(-1, Math.min(1, product / Math.sqrt(squares))) : 0;
}

function squaresBeside({ shocks, squares }: Sample, { closed, calendar }: Sample): number {
  return (squares[calendar] ??= closed.reduce((rest, t) => rest - shocks[t] ** 2, squares[0]));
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
