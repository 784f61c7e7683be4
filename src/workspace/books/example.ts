// A book to look at before there is one's own. Its instruments are simulated whenever they are needed,
// and never join the workspace's, so no simulated price can find its way into a real book.
import { fitPosterior, updatePosterior } from '../../engine';
import { dayOf, isoDate, weekday } from '../../engine/calendar/days';
import { Random } from '../../engine/numerics/random';
import type { Instrument, Position } from '../../engine/portfolio/types';
import type { ReturnSeries } from '../../engine/types';
import type { BookChanges, Tradable } from './types';
import type { Market } from './market';
import type { PriceHistory } from './price-history';

const DAYS = 1260;
const SEED = 5;

interface Recipe {
  name: string;
  /** A day's, in percent; for the yield, in percentage points. */
  volatility: number;
  /** On shares, commodities and interest rates. */
  loadings: [number, number, number];
  held?: Pick<Position, 'value' | 'dv01' | 'group'>;
}

const holding = (group: string, millions: number): Recipe['held'] => ({ group, value: millions * 1e6 });

const RECIPES: Recipe[] = [
  { name: 'Bank', volatility: 1.7, loadings: [0.75, 0, 0.3], held: holding('Shares', 4.2) },
  { name: 'Insurer', volatility: 1.3, loadings: [0.7, 0, 0.3], held: holding('Shares', 2.6) },
  {
    name: 'Chip maker',
    volatility: 2.3,
    loadings: [0.7, -0.1, -0.1],
    held: holding('Shares', 3.1),
  },
  {
    name: 'Software',
    volatility: 1.8,
    loadings: [0.72, -0.15, -0.15],
    held: holding('Shares', 3.4),
  },
  { name: 'Retailer', volatility: 1.4, loadings: [0.6, -0.15, 0], held: holding('Shares', 1.8) },
  { name: 'Utility', volatility: 0.9, loadings: [0.4, 0, -0.4], held: holding('Shares', 2.2) },
  {
    name: 'Crude oil',
    volatility: 2.1,
    loadings: [0.25, 0.75, 0.1],
    held: holding('Commodities', 2.4),
  },
  {
    name: 'Copper',
    volatility: 1.4,
    loadings: [0.35, 0.65, 0.1],
    held: holding('Commodities', 1.7),
  },
  { name: 'Gold', volatility: 0.9, loadings: [-0.15, 0.35, -0.4], held: holding('Commodities', 2) },
  {
    name: '10-year yield',
    volatility: 0.055,
    loadings: [0.35, 0.1, 0.8],
    held: { group: 'Rates', dv01: 9000 },
  },
  { name: 'Share index', volatility: 1, loadings: [0.96, 0, 0], held: holding('Hedges', -6) },
  { name: 'Small caps', volatility: 1.3, loadings: [0.88, 0.1, 0.1] },
];

export const EXAMPLE_NAME = 'Simulated book';

export const EXAMPLE_INSTRUMENTS: Tradable[] = RECIPES.map(({ name, held }) =>
  held?.dv01 ? { name, levelUnit: 'percent' } : { name },
);

export const EXAMPLE_POSITIONS: Position[] = RECIPES.flatMap(({ name, held }) =>
  held ? { instrument: name, ...held } : [],
);

export const EXAMPLE_CHOICES: BookChanges = {
  currency: 'USD',
  limits: { var: 600_000, es: null },
  scenarios: [{ kind: 'shock', shocks: [{ instrument: 'Share index', move: -10 }], others: 'follow' }],
};

/** The `count` weekdays up to `last`. */
export function weekdaysTo(last: string, count: number): string[] {
  const dates: string[] = [];
  for (let day = dayOf(last); dates.length < count; day--)
    if (weekday(day) % 6 !== 0) dates.push(isoDate(day));
  return dates.reverse();
}

/** GJR returns with t(7) shocks from three common factors, of which shares weigh more in a storm. */
function simulateReturns(): number[][] {
  const random = new Random(SEED, 'simulation');
  const variances = RECIPES.map(() => 1);
  const returns = RECIPES.map((): number[] => []);
  let storm = 1;
  for (let day = 0; day < DAYS; day++) {
    let chiSquare = 0;
    for (let degree = 0; degree < 7; degree++) chiSquare += random.normal() ** 2;
    const tail = Math.sqrt(5 / chiSquare);
    const common = random.normal();
    const factors = [Math.sqrt(storm) * common, random.normal(), random.normal()];
    RECIPES.forEach(({ volatility, loadings }, index) => {
      const own = Math.sqrt(1 - loadings.reduce((sum, loading) => sum + loading ** 2, 0)) * random.normal();
      const mixed = loadings.reduce((sum, loading, factor) => sum + loading * factors[factor], own);
      const shock =
        (tail * mixed * Math.sqrt(variances[index])) / Math.sqrt(1 + loadings[0] ** 2 * (storm - 1));
      returns[index].push(volatility * shock);
      variances[index] = 0.025 + (shock < 0 ? 0.11 : 0.04) * shock ** 2 + 0.9 * variances[index];
    });
    storm = 0.02 + 0.06 * storm * (tail * common) ** 2 + 0.92 * storm;
  }
  return returns;
}

/** At the last close, and at the one before. */
function simulate(index: number, returns: number[], dates: string[]): [Instrument, Instrument] {
  const { name, held } = RECIPES[index];
  const upTo = (days: number): Omit<Instrument, 'posterior'> => {
    const [firstDate] = dates;
    const values = returns.slice(0, days);
    const moved = values.reduce((sum, value) => sum + value, 0);
    const series: ReturnSeries = { name, dates: dates.slice(1, days + 1), values };
    return held?.dv01
      ? { series: { ...series, levelUnit: 'percent' }, firstDate, last: 4 + moved }
      : { series, firstDate, last: 100 * Math.exp(moved / 100) };
  };
  const [now, before] = [upTo(DAYS), upTo(DAYS - 1)];
  const posterior = fitPosterior(before.series, { variance: 'gjr', dist: 't' });
  return [
    { ...now, posterior: updatePosterior(posterior, now.series, 'uvb') },
    { ...before, posterior },
  ];
}

let kept: { lastDate: string; market: Market } | undefined;

/** The example's instruments, which know its last two closes. */
export function exampleMarket(lastDate: string): Market {
  if (kept?.lastDate === lastDate) return kept.market;
  const names = RECIPES.map(({ name }) => name);
  const dates = weekdaysTo(lastDate, DAYS + 1);
  let returns: number[][] | undefined;
  const simulated: [Instrument, Instrument][] = [];
  const instrumentOn = (index: number, date: string): Instrument => {
    returns ??= simulateReturns();
    return (simulated[index] ??= simulate(index, returns[index], dates))[date < lastDate ? 1 : 0];
  };
  const market: Market = {
    ...{ owner: null, names, knownNames: names, mappings: [] },
    presentName: (name) => name,
    nameOf: (id) => names[id],
    mostRecent: () => names[0],
    stamp: () => lastDate,
    failureOf: () => null,
    load: (wanted, onProgress) =>
      wanted.map((name, done) => {
        onProgress?.(done / wanted.length);
        return instrumentOn(names.indexOf(name), lastDate);
      }),
    historyOf(name) {
      const id = names.indexOf(name);
      const upTo = (date: string): Instrument => instrumentOn(id, date);
      const inputOn: PriceHistory['inputOn'] = (lastDate) => ({ id, hash: 'simulated', lastDate });
      return { id, dates: dates.slice(1), endedOn: null, upTo, inputOn, changeSince: () => null };
    },
  };
  kept = { lastDate, market };
  return market;
}
