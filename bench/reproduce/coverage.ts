import { fitPosterior } from '../../src/engine';
import { summariseParameters } from '../../src/engine/posterior/parameters';
import { printTable } from '../table';
import { DISTRIBUTIONS, simulated, SYMBOLS, Tally, truthOf } from './scoring';

const SERIES = 200;

/** How often the default fit's 90% intervals hold the parameters that made the data. */
export function coverageStudy(): void {
  const rows = DISTRIBUTIONS.flatMap((dist) =>
    [1000, 5000].map((length) => {
      const covered = new Tally();
      for (let seed = 1; seed <= SERIES; seed++) {
        const parameters = summariseParameters(fitPosterior(simulated(dist, length, seed), { dist }));
        const hits = Object.entries(truthOf(dist)).map(([name, truth]) =>
          Number(parameters[name].q05 <= truth && truth <= parameters[name].q95),
        );
        covered.add(dist, hits);
      }
      const shares = covered.means(dist);
      return [
        `${dist} ${length}`,
        ...SYMBOLS.map((_, index) => (index < shares.length ? (100 * shares[index]).toFixed(1) : '')),
      ];
    }),
  );
  printTable(
    `Coverage of 90% intervals in percent, over ${SERIES} series`,
    ['Law and length', ...SYMBOLS],
    rows,
  );
}
