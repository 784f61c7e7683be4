import { LOG_ROOT_TWO_PI, normalCdf, normalQuantile } from '../numerics/normal';

/** A link at one point: its value, its slope, the log of that, and the slope of the log. */
export class LinkPoint {
  theta = 0.5;
  value = 0.5;
  slope = 0.5;
  logSlope = 0.5;
  bend = 0.5;
}

/** A smooth increasing map from the real line to a quantity's range. */
export interface Link {
  /** Fills in the rest of a point from its θ. */
  apply(out: LinkPoint): void;
  invert(value: number): number;
}

export const probit: Link = {
  apply(out) {
    const { theta } = out;
    out.value = normalCdf(theta);
    out.logSlope = -LOG_ROOT_TWO_PI - 0.5 * theta * theta;
    out.slope = Math.exp(out.logSlope);
    out.bend = -theta;
  },
  invert: normalQuantile,
};

export const logarithm: Link = {
  apply(out) {
    const { theta } = out;
    out.value = out.slope = Math.exp(theta);
    out.logSlope = theta;
    out.bend = 1;
  },
  invert: Math.log,
};

export const softplus: Link = {
  apply(out) {
    const { theta } = out;
    out.value = Math.max(theta, 0) + Math.log1p(Math.exp(-Math.abs(theta)));
    out.logSlope = theta - out.value;
    out.slope = Math.exp(out.logSlope);
    out.bend = 1 - out.slope;
  },
  invert: (value) => value + Math.log(-Math.expm1(-value)),
};

/** Onto (0, ceiling). */
export function logit(ceiling: number): Link {
  return {
    apply(out) {
      const { theta } = out;
      const odds = Math.exp(-Math.abs(theta));
      const larger = 1 / (1 + odds);
      const share = theta < 0 ? odds * larger : larger;
      out.value = ceiling * share;
      out.slope = ceiling * odds * larger * larger;
      out.logSlope = Math.log(out.slope);
      out.bend = 1 - 2 * share;
    },
    invert: (value) => Math.log(value / (ceiling - value)),
  };
}

export function linear(unit: number): Link {
  const logUnit = Math.log(unit);
  return {
    apply(out) {
      const { theta } = out;
      out.value = theta * unit;
      out.slope = unit;
      out.logSlope = logUnit;
      out.bend = 0;
    },
    invert: (value) => value / unit,
  };
}
