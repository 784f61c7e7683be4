import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plainMixture } from '../../src/engine/innovations/mixture';
import { SkewT } from '../../src/engine/innovations/skew-t/density';
import { StudentT } from '../../src/engine/innovations/student-t/density';
import { studentMixture } from '../../src/engine/innovations/student-t/mixture';
import { tailOf, toBuckets } from '../../src/engine/risk/weighted-tail';

const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });

test('the kernel of t mixtures agrees with its plain twin, far into both tails', () => {
  const part = fc.record({
    nu: between(2.01, 300),
    xi: fc.option(between(0.3, 3)),
    mean: between(-1, 1),
    volatility: between(0.2, 5),
  });
  fc.assert(
    fc.property(fc.array(part, { minLength: 1, maxLength: 7 }), between(-30, 30), (parts, x) => {
      const distributions = parts.map(({ nu, xi }) => (xi ? new SkewT(nu, xi) : new StudentT(nu)));
      const [kernel, plain] = [studentMixture, plainMixture].map((mixtureOf) => {
        const mixture = mixtureOf(
          distributions,
          parts.map(({ mean }) => mean),
          parts.map(({ volatility }) => volatility),
        );
        const points = Float64Array.of(x, -x, x / 10);
        return mixture ? [mixture.cdf(x), ...mixture.densities(points, points)] : [];
      });
      plain.forEach((value, i) => expect(Math.abs(kernel[i] - value)).toBeLessThan(1e-9 * value + 1e-290));
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('the tail of weighted losses is that of the sorted ones', () => {
  const path = fc.tuple(between(-1e3, 1e6), between(1e-3, 0.05));
  const paths = fc.uniqueArray(path, {
    selector: ([loss]) => Math.round(1e3 * loss),
    minLength: 60,
    maxLength: 200,
  });
  fc.assert(
    fc.property(paths, (all) => {
      const probability = 0.0512345;
      const sorted = all.toSorted(([a], [b]) => b - a);
      let [left, total, index] = [probability, 0, 0];
      for (; sorted[index][1] < left; left -= sorted[index++][1])
        total += sorted[index][0] * sorted[index][1];
      const [losses, weights] = [0, 1].map((column) => Float64Array.from(all, (each) => each[column]));
      const tail = tailOf(toBuckets(losses, weights), probability);
      expect(tail.threshold).toBe(sorted[index][0]);
      expect(tail.mean((loss) => loss)).toBeCloseTo((total + left * sorted[index][0]) / probability, 6);
    }),
    { seed: 2, numRuns: 100 },
  );
});
