import type { Words } from '../findings/types';
import type { VariancePiece } from '../kernel/types';
import type { Sketch } from '../means/sketch';
import type { PriorDensity } from '../numerics/priors';
import type { About, MeanName, ModelSpec, Parameter } from '../types';
import type { Places } from './places';
import type { Recursion } from './recursion';

/** All that the engine knows of a variance model. Its `parameters` begin with ω, and are those of the order 1,1. */
export interface VarianceModel extends About {
  /** For a model that takes other orders. */
  parametersOf?(order: ModelSpec['order']): Parameter[];
  /** Says what must hold beyond each parameter's range and a persistence under 1; null where it does. */
  violation(places: Places, draw: Float64Array): Words | null;
  chart(places: Places, sketch: Sketch, meanUnit: number): Chart;
  recursion(places: Places, draws: Float64Array, row: number): Recursion;
  /** How many numbers its recursion saves beyond the shared ones. */
  ownState: number;
  /** The share of its start that a draw's variance keeps after each day. */
  memory(places: Places, draws: Float64Array, row: number): number;
  /** The standard deviation of the log of the variance over some days that its own paths leave out. */
  levelDoubt?(horizon: number): number;
  /** Its posterior is so narrow and near to Gaussian that a quarter of the draws and paths describe it. */
  isNarrow?: true;
  /** For a model that settles its own mean, and says why. */
  choose?(places: Places, returns: Float64Array, mayChooseMean: boolean): { mean: MeanName; reason: string };
  /** For a model whose state has no parameters in it: which of the days from `from` on its likelihood counts. */
  select?(places: Places, returns: Float64Array, from: number): Selection;
  piece: VariancePiece;
  /** The plain twin of the piece's backward pass. It adds to `gradient`, and returns the slope in the presample. */
  differentiate(places: Places, draw: Float64Array, trace: Trace, gradient: Float64Array): number;
}

/** One quantity that inference moves. Any values within the axes' ranges give admissible parameters. */
export interface Axis {
  /** A fraction may press on 0 or 1. With `odds` it is one whose prior is normal in its log odds. */
  range: 'fraction' | 'odds' | 'positive' | 'real';
  prior: PriorDensity;
  /** Where the quantity is a parameter itself, less a floor. */
  direct?: { slot: number; floor: number };
}

/** A batch, row by row. A model's axes come first in each row of `values` and of `byValue`. */
export interface Rows {
  values: Float64Array;
  draws: Float64Array;
  byValue: Float64Array;
  byDraw: Float64Array;
}

/** How a model's parameters follow from quantities that can move freely, with their priors. */
export interface Chart {
  axes: Axis[];
  /** Whether the first two axes are a persistence and its share from news, and the last is ω. See `straighten.ts`. */
  hasRidge: boolean;
  /** Values to search from. */
  starts(): number[][];
  /** Writes the parameters that are not direct. The direct ones, and the law's, are there already. */
  toParameters(rows: Rows, row: number): void;
  /** Takes the slopes in those parameters back to the axes. It may add to the slopes in the law's. */
  pullBack(rows: Rows, row: number): void;
}

export interface Selection {
  days: Int32Array;
  /** Four variances for each of those days, which the kernel finds in its plane of columns. */
  columns: Float64Array;
}

/** A plain run through the returns, with the law's slopes in each day's variance and shock. */
export interface Trace {
  returns: Float64Array;
  shocks: Float64Array;
  variances: Float64Array;
  presample: number;
  byVariance: Float64Array;
  byShock: Float64Array;
}
