/** The numbers of a `Flow`. */
export interface Terms {
  size: number;
  location: Float64Array;
  scale: Float64Array;
  shape: Float64Array;
  /** Each coordinate's tanh(skew). */
  skews(): number[];
}

/** Where a flow takes some points. */
export interface Image {
  thetas: Float64Array;
  logJacobians: Float64Array;
}

/** A gradient in a flow's numbers. */
export interface TermSlopes {
  location: Float64Array;
  scale: Float64Array;
  shape: Float64Array;
}

/** What a flow does to a batch of points, row by row. The part of the Jacobian that `scale` gives is left to the caller. */
export interface FlowMap {
  push(flow: Terms, points: Float64Array, image: Image): void;
  /** Adds the log density of each θ, without the normal's constant, and its gradient. */
  addDensity(
    flow: Terms,
    thetas: Float64Array,
    count: number,
    values: Float64Array,
    gradients: Float64Array | null,
  ): void;
  /** The gradient of Σ weight × (f(θ) + log Jacobian) over the points, from f's `slopes` at their images. */
  sumSlopes(
    flow: Terms,
    points: Float64Array,
    weights: Float64Array,
    slopes: Float64Array,
    out: TermSlopes,
  ): void;
}
