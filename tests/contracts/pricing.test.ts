import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addValues } from '../../src/engine/contracts/option/pricing/batch';
import { greeksOf, priceBounds, impliedVolatility } from '../../src/engine/contracts/option/pricing/implied';
import { addValuesPlain, valuation } from '../../src/engine/contracts/option/pricing/plain';
import type { Vanilla } from '../../src/engine/contracts/option/pricing/types';
import { normalCdf } from '../../src/engine/numerics/normal';
import { sortLargest } from '../../src/engine/portfolio/risk/measures';

const between = (min: number, max: number): fc.Arbitrary<number> =>
  fc.integer({ min: 0, max: 10_000 }).map((step) => min + ((max - min) * step) / 10_000);
const rates = fc.oneof(fc.constant(0), between(-0.01, 0.12));
const volatilities = between(0.05, 1);
const vanillas: fc.Arbitrary<Vanilla> = fc.record({
  sign: fc.constantFrom(1, -1),
  strike: between(60, 160),
  years: between(1 / 365, 3),
  rate: rates,
  payout: rates,
  isAmerican: fc.boolean(),
});
const europeans = vanillas.map((option) => ({ ...option, isAmerican: false }));
const SEEDED = { seed: 22, numRuns: 150 };

test('a European call less its put is the forward', () => {
  const parity = fc.property(europeans, volatilities, (option, volatility) => {
    const [call, put] = ([1, -1] as const).map((sign) => valuation({ ...option, sign })(100, volatility));
    const { strike, years, rate, payout } = option;
    expect(call - put).toBeCloseTo(100 * Math.exp(-payout * years) - strike * Math.exp(-rate * years), 10);
  });
  fc.assert(parity, SEEDED);
});

test("the finite differences of a European option's value are its greeks in closed form", () => {
  const agreement = fc.property(europeans, volatilities, (option, volatility) => {
    const { sign, strike, years, rate, payout } = option;
    const deviation = volatility * Math.sqrt(years);
    const d1 = (Math.log(100 / strike) + (rate - payout) * years) / deviation + deviation / 2;
    const held = 100 * Math.exp(-payout * years);
    const density = (held * Math.exp((-d1 * d1) / 2)) / Math.sqrt(2 * Math.PI);
    const { delta, gamma, vega } = greeksOf(option, 100, volatility);
    expect(delta).toBeCloseTo(sign * held * normalCdf(sign * d1), 2);
    expect(gamma).toBeCloseTo(density / deviation / 100, 2);
    expect(vega).toBeCloseTo((density * Math.sqrt(years)) / 100, 5);
  });
  fc.assert(agreement, SEEDED);
});

/** Cox, Ross and Rubinstein's tree, around the forward. */
function treeValue(
  { sign, strike, years, rate, payout }: Vanilla,
  volatility: number,
  steps: number,
): number {
  const dt = years / steps;
  const up = Math.exp(volatility * Math.sqrt(dt));
  const [rise, discount] = [1 / (1 + up), Math.exp(-rate * dt)];
  const values = new Float64Array(steps + 2);
  for (let step = steps; step >= 0; step--) {
    let spot = (100 * Math.exp((rate - payout) * step * dt)) / up ** step;
    for (let node = 0; node <= step; node++, spot *= up * up)
      values[node] = Math.max(
        sign * (spot - strike),
        discount * (rise * values[node + 1] + (1 - rise) * values[node]),
      );
  }
  return values[0];
}

test('an American option is worth what a binomial tree gives, to 0.02% of the underlying', () => {
  const agreement = fc.property(vanillas, volatilities, (terms, volatility) => {
    const option = { ...terms, isAmerican: true };
    const tree = (treeValue(option, volatility, 1200) + treeValue(option, volatility, 1201)) / 2;
    expect(Math.abs(valuation(option)(100, volatility) - tree)).toBeLessThan(0.02);
  });
  fc.assert(agreement, { ...SEEDED, numRuns: 60 });
});

test('a price that is inverted and priced again is the same price', () => {
  const roundTrip = fc.property(vanillas, volatilities, (option, volatility) => {
    const price = valuation(option)(100, volatility);
    fc.pre(price > priceBounds(option, 100)[0] + 1e-5);
    expect(valuation(option)(100, impliedVolatility(option, 100, price))).toBeCloseTo(price, 7);
  });
  fc.assert(roundTrip, SEEDED);
});

test('a batch is valued as its plain twin values it, to single precision, however wild its scenarios', () => {
  const agreement = fc.property(
    vanillas,
    volatilities,
    fc.constantFrom(5, 64, 1031),
    fc.constantFrom(0.1, 12),
    (option, volatility, count, size) => {
      const moves = (pace: number): Float64Array =>
        Float64Array.from({ length: count }, (_, s) => size * Math.sin(pace * s));
      const batch = {
        spot: 100,
        volatility,
        damping: 0.8,
        priceMoves: moves(1),
        volatilityMoves: moves(2.3),
      };
      const [fast, plain] = [new Float64Array(count), new Float64Array(count)];
      addValues(option, batch, 2, 1, fast);
      addValuesPlain(option, batch, 2, 1, plain);
      expect(
        Math.max(
          ...fast.map(
            (value, s) => Math.abs(value - plain[s]) / (200 * Math.max(1, Math.exp(batch.priceMoves[s]))),
          ),
        ),
      ).toBeLessThan(2e-6);
    },
  );
  fc.assert(agreement, { ...SEEDED, numRuns: 40 });
});

test('selecting the largest values orders them as sorting all does', () => {
  const lists = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 1, maxLength: 60 });
  const agreement = fc.property(lists, fc.integer({ min: 1, max: 70 }), (list, count) => {
    expect(sortLargest(Float64Array.from(list), count).slice(-count)).toEqual(
      Float64Array.from(list).sort().slice(-count),
    );
  });
  fc.assert(agreement, SEEDED);
});
