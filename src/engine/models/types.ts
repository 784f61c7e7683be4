import type { Words } from '../findings/types';
import type { VariancePiece } from '../kernel/types';
import type { Sketch } from '../means/sketch';
import type { PriorDensity } from '../numerics/priors';
import type { Observations } from '../observations';
import type { About, ModelSpec, Parameter } from '../types';
import type { Places } from './places';
import type { Recursion } from './recursion';

/** All that the engine knows of a variance model. Its `parameters` begin with ω, and are those of the order 1,1. */
export interface VarianceModel extends About {
  /** Whether it takes other orders. */
  hasOrder?: true;
  /** For a model whose parameters depend on its order or its inputs. */
  parametersOf?(model: ModelSpec): Parameter[];
  /** Says what must hold beyond each parameter's range and a persistence under 1; null where it does. */
  violation(places: Places, draw: Float64Array): Words | null;
  chart(places: Places, sketch: Sketch, meanUnit: number): Chart;
  recursion(places: Places, draws: Float64Array, row: number): Recursion;
  /** How many numbers its recursion saves beyond the shared ones. */
  ownState: number;
  /** For a model whose state is an estimate: how many standard normals describe its error. See `Recursion.project`. */
  stateErrors?: number;
  /** The share of its start that a draw's variance keeps after each day. */
  memory(places: Places, draws: Float64Array, row: number): number;
  /** The standard deviation of the log of the variance over some days that its own paths leave out. */
  levelUncertainty?(horizon: number): number;
  /** Its posterior is so near to Gaussian that a simpler family, and fewer draws and paths, describe it. */
  isNearlyGaussian?: true;
  /** For a model that settles its own mean and inputs, and says why. */
  choose?(
    places: Places,
    observations: Observations,
    mayChooseMean: boolean,
  ): { model: ModelSpec; reason: string };
  /** For a model that reads columns off the data: which of the days from `from` on its likelihood counts. */
  select?(places: Places, observations: Observations, from: number): Selection;
  /** For such a model, each draw's recursion after the last day, as it would save itself. */
  finalStates?(places: Places, observations: Observations, draws: Float64Array): Float64Array;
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
  /** Writes the parameters that are not direct. The direct ones, and the distribution's, are there already. */
  toParameters(rows: Rows, row: number): void;
  /** Takes the slopes in those parameters back to the axes. It may add to the slopes in the distribution's. */
  pullBack(rows: Rows, row: number): void;
}

export interface Selection {
  days: Int32Array;
  /** So many of the first days only warm the variance up. */
  warmUp: number;
  /** Writes those days' columns into the kernel's memory, for returns that are divided by `unit`. */
  write(memory: Float64Array | Float32Array, start: number, unit: number): void;
}

/** A plain run through the returns, with the distribution's slopes in each day's variance and residual. */
export interface Trace extends Observations {
  residuals: Float64Array;
  variances: Float64Array;
  presample: number;
  byVariance: Float64Array;
  byResidual: Float64Array;
}
