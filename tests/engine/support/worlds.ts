// Simulated markets in which the true volatility is known, for measuring how often a credible interval holds it.
// They are written apart from the engine's models, and most are not among them.
import { memoised } from '../../../src/engine/numerics/memo';
import { Random } from '../../../src/engine/numerics/random';
import type { ReturnSeries } from '../../../src/engine/types';
import type { Frame } from '../../../src/imports/frame';
import type { ImportedSeries } from '../../../src/imports/types';

/** A day's standardised residual, and its range's estimate of the variance, in units of the day's variance. */
interface Day {
  z: number;
  range: number;
}

/** The first number of a state is the next day's variance. */
export interface World {
  start: number[];
  step(state: number[], day: Day): number[];
  /** From this day on, the variance is so many times what the steps give. */
  shift?: { day: number; factor: number };
  /** The degrees of freedom of its residuals, where they are not 7. */
  nu?: number;
}

const DAYS = 2000;
const BURN_IN = 500;
const QUARTER = 66;
const NU = 7;
const MEAN_SIZE = 0.759;
const INTRADAY_STEPS = 26;
const NIGHT_SHARE = 0.2;
/** About the mean of the range's estimate, which misses the night and the moves between steps. */
const RANGE_SHARE = 0.57;

const gjr = (alpha: number, gamma: number, beta: number): World => ({
  start: [1],
  step: ([h], { z }) => [1 - alpha - gamma / 2 - beta + ((alpha + (z < 0 ? gamma : 0)) * z * z + beta) * h],
});

/** A residual enters as at most 6, since the expected variance is otherwise infinite. */
const egarch = (alpha: number, gamma: number, beta: number): World => ({
  start: [1],
  step([h], { z }) {
    const held = Math.max(-6, Math.min(6, z));
    return [Math.exp(alpha * (Math.abs(held) - MEAN_SIZE) + gamma * held + beta * Math.log(h))];
  },
});

/** Engle and Lee's: a transitory part around a permanent one. */
const components = (alpha: number, beta: number, phi: number, rho: number): World => ({
  start: [1, 1],
  step([h, level], { z }) {
    const next = 1 + rho * (level - 1) + phi * h * (z * z - 1);
    return [next + alpha * (h * z * z - level) + beta * (h - level), next];
  },
});

const MEMORIES = [3, 12, 48, 192, 768];

/** Engle and Ng's, in which a small rise is the calmest news. */
const nagarch = (alpha: number, centre: number, beta: number): World => ({
  start: [1],
  step: ([h], { z }) => [1 - alpha * (1 + centre ** 2) - beta + (alpha * (z - centre) ** 2 + beta) * h],
});

/** The worlds on which `auto`'s constants were chosen. */
export const WORLDS: Record<string, World> = {
  'No clustering': gjr(0, 0, 0),
  'A stock': gjr(0.04, 0.05, 0.915),
  'An index': gjr(0.01, 0.16, 0.89),
  'A currency': gjr(0.035, 0, 0.96),
  'Short memory': gjr(0.15, 0, 0.7),
  'Stirred by rises': gjr(0.12, -0.1, 0.9),
  'EGARCH, an index': egarch(0.12, -0.09, 0.98),
  'EGARCH, a stock': egarch(0.2, -0.04, 0.95),
  'Threshold GARCH': {
    start: [1],
    step: ([h], { z }) => [(0.025 + Math.sqrt(h) * (0.914 + 0.08 * (Math.abs(z) - 0.5 * z))) ** 2],
  },
  'Two components': components(0.08, 0.8, 0.025, 0.995),
  'Long memory': {
    start: [1, ...MEMORIES.map(() => 1)],
    step([h, ...averages], { z }) {
      const next = averages.map((average, index) => average + (h * z * z - average) / MEMORIES[index]);
      return [next.reduce((total, average) => total + 0.18 * average, 0.1), ...next];
    },
  },
  'The level doubles': { ...gjr(0.04, 0.05, 0.915), shift: { day: 1000, factor: 4 } },
  'The level halves': { ...gjr(0.04, 0.05, 0.915), shift: { day: 1000, factor: 0.25 } },
  'A late shift, by half': { ...gjr(0.05, 0.04, 0.88), shift: { day: 1500, factor: 2.25 } },
  'A shift with no clustering': { ...gjr(0, 0, 0), shift: { day: 1000, factor: 2.25 } },
  'A late fall, to 0.35': { ...gjr(0.06, 0, 0.88), shift: { day: 1650, factor: 0.35 } },
  'A tripling, 250 days ago': { ...gjr(0.07, 0, 0.88), shift: { day: 1750, factor: 3 } },
  'ARCH(1)': { ...gjr(0.3, 0, 0), nu: 8 },
  NAGARCH: { ...nagarch(0.06, 1, 0.86), nu: 8 },
  'A coin, with t(5)': { ...gjr(0.12, 0, 0.86), nu: 5 },
};

/** Worlds that only measure. No constant may be chosen on them. */
export const HELD_OUT_WORLDS: Record<string, World> = {
  'GARCH, thin tails': { ...gjr(0.09, 0, 0.89), nu: 30 },
  'Weak clustering, t(5)': { ...gjr(0.03, 0, 0.85), nu: 5 },
  'ARCH(3)': {
    start: [1, 1, 1],
    step: ([h, last, before], { z }) => [
      0.55 + 0.2 * h * z * z + 0.15 * last + 0.1 * before,
      h * z * z,
      last,
    ],
  },
  'Only falls count': gjr(0, 0.2, 0.8),
  'EGARCH, slow': egarch(0.1, -0.03, 0.99),
  'Power 1.5': {
    start: [1],
    step: ([h], { z }) => [(0.03 + h ** 0.75 * (0.9 + 0.08 * (Math.abs(z) - 0.4 * z) ** 1.5)) ** (4 / 3)],
  },
  'Two components, far apart': components(0.12, 0.6, 0.015, 0.998),
  'A fall by half, 600 days ago': { ...gjr(0.03, 0.08, 0.88), shift: { day: 1400, factor: 0.5 } },
  'A rise by 2.5, 350 days ago': { ...gjr(0.08, 0.04, 0.8), shift: { day: 1650, factor: 2.5 } },
  'A fall with no clustering': { ...gjr(0, 0, 0), shift: { day: 1300, factor: 0.4 } },
};

/** The variance follows the range, so the closes alone do not determine it. */
export const RANGE_WORLD: World = {
  start: [1],
  step: ([h], { z, range }) => [
    0.02 + ((0.03 * z * z + (0.1 * range) / RANGE_SHARE) * (z < 0 ? 1.3 : 0.7) + 0.85) * h,
  ],
};

/** A random walk through the night and the day, whose scale is drawn so that its end is a standardised t. */
function simulatedDay(random: Random, nu = NU): Day & Record<'body' | 'high' | 'low', number> {
  let chiSquare = 0;
  for (let degree = 0; degree < nu; degree++) chiSquare += random.normal() ** 2;
  const scale = Math.sqrt((nu - 2) / chiSquare);
  let [body, high, low] = [0, 0, 0];
  for (let step = 0; step < INTRADAY_STEPS; step++) {
    body += scale * Math.sqrt((1 - NIGHT_SHARE) / INTRADAY_STEPS) * random.normal();
    high = Math.max(high, body);
    low = Math.min(low, body);
  }
  return {
    z: body + scale * Math.sqrt(NIGHT_SHARE) * random.normal(),
    range: 0.5 * (high - low) ** 2 - (2 * Math.LN2 - 1) * body ** 2,
    body,
    high,
    low,
  };
}

const futureDaysFor = memoised((nu: number): Day[] => {
  const random = new Random(0, 'paths');
  const days = Array.from({ length: 1000 * QUARTER }, () => simulatedDay(random, nu));
  const size = Math.sqrt(days.reduce((total, { z }) => total + z * z, 0) / days.length);
  return days.map(({ z, range }) => ({ z: z / size, range: range / size ** 2 }));
});

/** The root of the mean expected variance of the next quarter, from paths that every seed shares. */
function quarterFrom(world: World, state: number[]): number {
  const futureDays = futureDaysFor(world.nu ?? NU);
  let [total, now] = [0, state];
  futureDays.forEach((day, index) => {
    if (index % QUARTER === 0) now = state;
    total += now[0];
    now = world.step(now, day);
  });
  return Math.sqrt(total / futureDays.length);
}

/** 2,000 days with their ranges, and the true volatility of the next day and of the next quarter. */
export function simulateWorld(
  world: World,
  seed: number,
): { series: ReturnSeries; day: number; quarter: () => number } {
  const random = new Random(seed, 'simulation');
  const factorOn = (day: number): number => (world.shift && day >= world.shift.day ? world.shift.factor : 1);
  const [values, range]: number[][] = [[], []];
  let state = world.start;
  for (let index = -BURN_IN; index < DAYS; index++) {
    const day = simulatedDay(random, world.nu);
    const variance = state[0] * factorOn(index);
    if (index >= 0) {
      values.push(Math.sqrt(variance) * day.z);
      range.push(variance * day.range);
    }
    state = world.step(state, day);
  }
  return {
    series: { name: 'Simulated', dates: null, values, inputs: { dates: null, range } },
    day: Math.sqrt(state[0] * factorOn(DAYS)),
    quarter: () => Math.sqrt(factorOn(DAYS)) * quarterFrom(world, state),
  };
}

/** Dated prices with their bars where the variance follows the range, an implied volatility, and each return's true volatility. */
export function barsOf(
  length: number,
  seed: number,
): { history: ImportedSeries; implied: Frame; volatilities: number[] } {
  const random = new Random(seed, 'simulation');
  const dates = Array.from({ length }, (_, day) => {
    const weekday = Date.UTC(2015, 0, 5 + 7 * Math.floor(day / 5) + (day % 5));
    return new Date(weekday).toISOString().slice(0, 10);
  });
  const [open, high, low, close, implied, volatilities]: number[][] = [[], [], [], [], [], []];
  let state = RANGE_WORLD.start;
  for (let index = 0; index < length; index++) {
    const day = simulatedDay(random);
    const volatility = Math.sqrt(state[0]);
    const after = (price: number, move: number): number => price * Math.exp((volatility * move) / 100);
    const first = after(close.at(-1) ?? 100, day.z - day.body);
    open.push(first);
    high.push(after(first, day.high));
    low.push(after(first, day.low));
    close.push(after(first, day.body));
    if (index > 0) volatilities.push(volatility);
    state = RANGE_WORLD.step(state, day);
    implied.push(1.2 * Math.sqrt(252 * state[0]) * Math.exp(0.03 * random.normal()));
  }
  const columns = { open, high, low, close };
  const history: ImportedSeries = {
    name: 'Bars',
    kind: 'price',
    unit: null,
    dates,
    values: close,
    columns,
    warnings: [],
  };
  return { history, implied: { dates, values: implied }, volatilities };
}

/** Those bars as a file of one instrument, and with its implied volatility as a file of two series. */
export function barFiles(length: number, seed: number): { bars: string; quoted: string } {
  const { history, implied } = barsOf(length, seed);
  const { open = [], high = [], low = [] } = history.columns ?? {};
  const fileOf = (heading: string, columns: (number | null)[][]): string =>
    [
      heading,
      ...(history.dates ?? []).map((date, row) =>
        [date, ...columns.map((cells) => cells[row]?.toFixed(4))].join(),
      ),
    ].join('\n');
  return {
    bars: fileOf('Date,Open,High,Low,Close', [open, high, low, history.values]),
    quoted: fileOf('Date,ACME,ACME IV', [history.values, implied.values]),
  };
}
