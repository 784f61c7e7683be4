import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { assess } from '../../src/engine/backtest/assess';
import { ewmaForecasts, historicalForecasts, SortedWindow } from '../../src/engine/backtest/baselines';
import { baselZone, independenceTest, kupiecTest, shortfallTest } from '../../src/engine/backtest/coverage';
import { findStart } from '../../src/engine/backtest/start';
import { backtestWarnings, judge } from '../../src/engine/backtest/verdict';
import reference from './reference.json';
import { closeTo, dated } from './support';

const LEVELS = [0.95, 0.975, 0.99];

/** Days with a 99% VaR of 2, of which those chosen lose 3 and lie at `probability` in the forecast. */
function record(count, isException, probability = 0.005) {
  return Array.from({ length: count }, (_, day) => ({
    return: isException(day) ? -3 : 0.5,
    variance: 1,
    risk: [{ level: 0.99, var: 2, es: 3 }],
    logScore: -1,
    probability: isException(day) ? probability : 0.7,
  }));
}

describe('against R', () => {
  test('EWMA gives the same forecasts, test statistics and scores', () => {
    const days = ewmaForecasts(reference.returns, reference.start, LEVELS);
    expect(days.at(-1).risk).toEqual(closeTo(reference.ewma.lastRisk));
    expect(assess(days)).toMatchObject(
      closeTo({ levels: reference.ewma.levels, scores: reference.ewma.scores }),
    );
  });

  test('historical simulation gives the same forecasts and exceptions, and has no log score', () => {
    const days = historicalForecasts(reference.returns, reference.start, LEVELS);
    const { levels, scores } = assess(days);
    expect(days.at(-1).risk).toEqual(closeTo(reference.historical.lastRisk));
    expect(levels.map((level) => level.exceptions)).toEqual(reference.historical.exceptions);
    expect(scores).toEqual({ qlike: closeTo(reference.historical.qlike), logScore: null });
  });

  test.each(reference.zones)(
    'in $days days at $tailProbability the zone turns yellow at $yellow and red at $red',
    ({ yellow, red, ...period }) => {
      const zones = [yellow - 1, yellow, red - 1, red].map((exceptions) =>
        baselZone({ ...period, exceptions }),
      );
      expect(zones).toEqual(['green', 'yellow', 'yellow', 'red']);
    },
  );
});

describe('at the extremes', () => {
  test('no exceptions in 250 days fail the Kupiec test at 99%, and leave independence untestable', () => {
    const [result] = assess(record(250, () => false)).levels;
    const statistic = -2 * 250 * Math.log(0.99);
    expect(result).toMatchObject({
      expected: 2.5,
      kupiec: closeTo({ statistic, p: 0.025 }, 3),
      independence: { statistic: 0, p: 1, testable: false },
      // With two degrees of freedom the upper tail is exp(−x / 2).
      conditionalCoverage: closeTo({ statistic, p: 0.99 ** 250 }),
      zone: 'green',
    });
  });

  test('exceptions on every day give finite statistics and the red zone', () => {
    const [result] = assess(record(100, () => true)).levels;
    expect(result.kupiec.statistic).toBeCloseTo(-2 * 100 * Math.log(0.01), 8);
    expect(result).toMatchObject({ independence: { statistic: 0, p: 1, testable: false }, zone: 'red' });
  });

  test('exceptions that never come in a row give the limit of the independence statistic', () => {
    // Of 99 pairs of days, 89 are quiet, 5 end in an exception and 5 begin with one.
    const markov = 89 * Math.log(89 / 94) + 5 * Math.log(5 / 94);
    const pooled = 94 * Math.log(94 / 99) + 5 * Math.log(5 / 99);
    const exceeded = Array.from({ length: 100 }, (_, day) => day % 20 === 10);
    expect(independenceTest(exceeded).statistic).toBeCloseTo(2 * (markov - pooled), 10);
  });

  test('exactly the promised share of exceptions gives a statistic of zero', () => {
    expect(kupiecTest({ days: 1000, exceptions: 10, tailProbability: 1 - 0.99 })).toEqual(
      closeTo({ statistic: 0, p: 1 }, 6),
    );
  });

  test('a loss equal to the VaR is no exception', () => {
    const days = record(10, () => false).map((day) => ({ ...day, return: -2 }));
    expect(assess(days).levels[0].exceptions).toBe(0);
  });

  test('the recent zone looks at the last 250 days alone', () => {
    const [result] = assess(record(2000, (day) => day >= 1750 && day % 25 === 0)).levels;
    expect(result).toMatchObject({ zone: 'green', recent: { days: 250, exceptions: 10, zone: 'red' } });
  });

  test('the recent zone of weekly and monthly data looks at their last year', () => {
    const days = record(400, (day) => day === 200 || day === 360 || day === 395);
    // P(X ≤ 2) is 98.5% in 52 trials at 1%, and P(X ≤ 1) is 99.4% in 12.
    expect(assess(days, 52).levels[0].recent).toEqual({ days: 52, exceptions: 2, zone: 'yellow' });
    expect(assess(days, 12).levels[0].recent).toEqual({ days: 12, exceptions: 1, zone: 'yellow' });
    expect(assess(days, 12).levels[0].independence.testable).toBe(true);
  });

  test('the sorted window holds what sorting the last values gives, ties included', () => {
    const values = fc.array(fc.integer({ min: -3, max: 3 }), { minLength: 8, maxLength: 40 });
    fc.assert(
      fc.property(values, fc.integer({ min: 1, max: 5 }), (series, first) => {
        const window = new SortedWindow(5, series.slice(0, first));
        for (let day = first; day < series.length; day++) {
          window.move(series[day], series[day - 5]);
          const last = series.slice(Math.max(0, day - 4), day + 1);
          expect([...window.values]).toEqual(last.sort((a, b) => a - b));
        }
      }),
      { seed: 1 },
    );
  });

  test('any record gives finite statistics and p-values between 0 and 1', () => {
    fc.assert(
      fc.property(fc.array(fc.boolean(), { minLength: 1, maxLength: 40 }), (exceeded) => {
        const [result] = assess(record(exceeded.length, (day) => exceeded[day])).levels;
        return ['kupiec', 'independence', 'conditionalCoverage', 'expectedShortfall'].every(
          (name) => Number.isFinite(result[name].statistic) && result[name].p >= 0 && result[name].p <= 1,
        );
      }),
      { seed: 1 },
    );
  });

  test.each([ewmaForecasts, historicalForecasts])(
    'a year of unchanged prices gives %o no NaN',
    (forecast) => {
      const days = forecast([...Array(300).fill(0), 1, -1, 0, 2], 280, LEVELS);
      const assessment = assess(days);
      expect(assessment.scores.qlike).toBeNull();
      JSON.stringify([assessment, days.map((day) => day.risk)], (_, value) => {
        if (typeof value === 'number') expect(Number.isFinite(value)).toBe(true);
        return value;
      });
    },
  );
});

test('the ES test passes evenly spread outcomes, and tells too deep a tail from too shallow a one', () => {
  const even = Array.from({ length: 4000 }, (_, i) => (i + 0.5) / 4000);
  const withTailAt = (probability) => even.map((p) => (p < 0.025 ? probability : p));
  expect(shortfallTest(even, 0.025).statistic).toBeCloseTo(0, 8);
  expect(shortfallTest(withTailAt(0.001), 0.025).statistic).toBeGreaterThan(3);
  expect(shortfallTest(withTailAt(0.024), 0.025).statistic).toBeLessThan(-3);
});

describe('the verdict', () => {
  const verdictOn = (days, unconvergedDays = 0) =>
    judge(assess(days).levels[0], { days: days.length, daysBefore: 500, unconvergedDays });
  const everyNth = (n) => (day) => day % n === 1;

  test.each([
    ['good', 'held: 10 exceptions in 1,000 days against 10.0 expected', record(1000, everyNth(100))],
    ['poor', 'understated the risk: 25 exceptions', record(1000, everyNth(40))],
    ['poor', 'in the last 250 days', record(1000, (day) => day >= 750 && day % 25 === 0)],
    ['fair', 'overstated the risk: 1 exception in', record(1000, everyNth(1000))],
    ['fair', 'may have understated the risk', record(1000, everyNth(67))],
    [
      'fair',
      'Basel zone yellow, with 6 in the last 250 days',
      record(1000, (day) => day % (day < 750 ? 200 : 42) === 1),
    ],
    ['fair', 'but in runs', record(1000, (day) => day >= 500 && day < 510)],
    ['fair', 'by more than the ES allowed for', record(1000, everyNth(100), 0)],
    ['fair', 'too few days to be sure', record(100, everyNth(100))],
  ])('is %s where it says "%s"', (grade, words, days) => {
    expect(verdictOn(days)).toEqual({ grade, verdict: expect.stringContaining(words) });
  });

  test('is never good where a fit had not converged, and says so', () => {
    expect(verdictOn(record(1000, everyNth(100)), 3)).toEqual({
      grade: 'fair',
      verdict: expect.stringContaining('not converged on 3 days'),
    });
  });

  test('comes with a warning for each weakness of the trial', () => {
    expect(backtestWarnings({ days: 250, daysBefore: 250, unconvergedDays: 0 })).toEqual([]);
    expect(
      backtestWarnings({ days: 249, daysBefore: 249, unconvergedDays: 1 }).map(({ code }) => code),
    ).toEqual(['backtest-not-converged', 'backtest-short', 'backtest-short-history']);
  });
});

describe('the start', () => {
  const ofLength = (length) => dated(Array(length).fill(1));

  test('is the first trading day on or after the date', () => {
    expect(findStart(ofLength(400), '2000-05-22')).toBe(100);
    expect(findStart(ofLength(400), '2000-05-20')).toBe(100);
  });

  test('by default tests the later half, up to 1,000 days, and keeps 250 to learn from', () => {
    expect([300, 800, 5000].map((length) => findStart(ofLength(length), null))).toEqual([250, 400, 4000]);
  });

  test.each([
    [ofLength(400), '2000-01-10', 'Start on 2000-03-13 or later'],
    [ofLength(400), '2030-01-01', 'Choose an earlier start'],
    [ofLength(400), '2001-02-30', 'is not a date'],
    [ofLength(400), '01/02/2001', 'YYYY-MM-DD'],
    [ofLength(40), '2000-02-01', 'longer history'],
    [ofLength(299), null, 'needs 300'],
    [{ ...ofLength(400), dates: null }, '2000-05-22', 'has no dates'],
  ])('is refused with its remedy: %#', (series, start, remedy) => {
    expect(() => findStart(series, start)).toThrow(remedy);
  });
});
