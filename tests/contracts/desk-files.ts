import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { csv, garchPrices, rounded, weekdays } from '../workspace/prices';

const DAYS = 400;
const scaled = (seed: number, last: number, power = 1): number[] => {
  const prices = garchPrices(DAYS, seed);
  return rounded(
    prices.map((price) => last * (price / prices[DAYS - 1]) ** power),
    4,
  );
};

/** A fund's prices, curve and positions: stocks, listed options, bonds, a future, a forward and a swap. */
export function writeDeskFiles(
  folder: string,
  asOf: string,
): Record<'prices' | 'curve' | 'positions', string> {
  const dates = weekdays(DAYS, asOf);
  const year = Number(asOf.slice(0, 4)) + 1;
  const files = {
    prices: csv(dates, {
      QLMT: scaled(1, 100),
      'QLMT IV': scaled(1, 20, -1.5),
      DRXW: scaled(2, 70),
      EURUSD: scaled(3, 1.25, 0.4),
    }),
    curve: csv(dates, {
      '3m': scaled(4, 4.4, 0.3),
      '2y': scaled(5, 3.7),
      '10y': scaled(5, 4.3, 0.8),
      '30y': scaled(6, 4.8),
    }),
    positions: [
      'Instrument,Type,Quantity,Multiplier,Strike,Expiry,Price,Implied volatility,Coupon,Maturity,Curve,Currency,Value',
      'QLMT,,20000,,,,,,,,,USD,',
      `QLMT  ${year % 100}0618P00090000,,100,,,,,,,,,USD,`,
      `QLMT,call,-150,100,110,${year}-06-18,,18,,,,USD,`,
      `DRXW,put,-80,100,65,${year}-03-19,4.2,,,,,USD,`,
      'DRXW,future,-5,1000,,,,,,,,USD,',
      `Treasury,bond,3000000,,,,98.25,,4.25,${year + 8}-05-15,curve,USD,`,
      `Treasury,bond,1000000,,,,,,2,${year + 24}-02-15,,USD,`,
      `EURUSD,forward,2000000,,1.27,${year}-03-17,,,,,,,`,
      'Payer 10y,swap,,,,,,,,,,USD,12000',
      '',
    ].join('\n'),
  };
  const pathOf = (name: keyof typeof files): string => {
    const path = join(folder, `${name}.csv`);
    writeFileSync(path, files[name]);
    return path;
  };
  return { prices: pathOf('prices'), curve: pathOf('curve'), positions: pathOf('positions') };
}
