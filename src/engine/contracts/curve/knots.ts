// A curve is calculated at knots: today, 1 month, 3 months, and then every half year, as a par bond's coupons fall.

/** The knot of the first coupon. */
export const FIRST_COUPON = 3;

export const yearsOfKnot = (knot: number): number =>
  knot < FIRST_COUPON ? [0, 1 / 12, 1 / 4][knot] : (knot - FIRST_COUPON + 1) / 2;

/** The knot at or before a time, and the share of the way from it to the next. */
export function knotBefore(years: number): [knot: number, share: number] {
  const knot =
    years < 0.5 ? Number(years >= 1 / 12) + Number(years >= 1 / 4) : Math.floor(2 * years) + FIRST_COUPON - 1;
  return [knot, (years - yearsOfKnot(knot)) / (yearsOfKnot(knot + 1) - yearsOfKnot(knot))];
}

/** The tenors on either side of a time, and the later one's weight. A curve is flat beyond its ends. */
export function tenorsAround(tenors: { years: number }[], years: number): [number, number, number] {
  const after = tenors.findIndex((tenor) => tenor.years >= years);
  if (after < 0) return [tenors.length - 1, tenors.length - 1, 0];
  if (after === 0 || tenors[after].years === years) return [after, after, 0];
  return [
    after - 1,
    after,
    (years - tenors[after - 1].years) / (tenors[after].years - tenors[after - 1].years),
  ];
}

/** A curve so steep that it admits no price is cut off here. */
const LEAST_DISCOUNT = 1e-9;

/**
 * The discount factor at a knot from its par yield, where `annuity` sums those of the earlier coupon dates. Up to the
 * first coupon the yield is simple interest.
 */
export function parDiscount(knot: number, parYield: number, annuity: number): number {
  const discount =
    knot <= FIRST_COUPON
      ? 1 / (1 + parYield * yearsOfKnot(knot))
      : (1 - (parYield / 2) * annuity) / (1 + parYield / 2);
  return Math.max(LEAST_DISCOUNT, discount);
}
