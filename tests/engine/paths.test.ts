import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fitPosterior } from '../../src/engine';
import { plugInEnsemble } from '../../src/engine/forecast/ensemble';
import { Paths } from '../../src/engine/forecast/paths';
import { plainLoops } from '../../src/engine/forecast/paths/plain';
import { LONGEST_PATH, NODE_COUNT } from '../../src/engine/forecast/paths/slots';
import { RESIDUALS } from '../../src/engine/innovations/residual-grid';
import { LONGEST_HORIZON } from '../../src/engine/risk/limits';
import { tiltedTable } from '../../src/engine/risk/paths';
import { expectClose } from './support/checks';
import { paperWindow } from './support/reference';

const recursionFor = (options) =>
  plugInEnsemble(fitPosterior(paperWindow, options), paperWindow).recursion(0);
const ratios = RESIDUALS.map((_, node) => 0.999 + node / 64_000);
const anyRun = fc.tuple(
  fc.constantFrom(1, 2, 10, 252, LONGEST_HORIZON),
  fc.integer({ min: 1, max: 9000 }),
  fc.nat(),
);

function simulated(recursion, [horizon, days, seed], loops?) {
  const paths = new Paths(tiltedTable(recursion.distribution, -1, 0, horizon).nodes, horizon, seed, loops);
  const figures = [];
  paths.run(recursion, Math.ceil(days / horizon), () => {
    figures.push(...paths.returns(), ...paths.meanSquares(Math.ceil(horizon / 2)));
    const { totals, weights } = paths.weighted(-1, ratios, 0.5);
    figures.push(...totals, ...weights);
  });
  return figures;
}

test('the memory of the paths has room for the grid and the longest horizon', () => {
  expect([NODE_COUNT, LONGEST_PATH]).toEqual([RESIDUALS.length, LONGEST_HORIZON]);
});

test.each(['auto', 'gjr', 'component'])(
  'the kernel of paths agrees with its plain twin under %s',
  (variance) => {
    const recursion = recursionFor({ variance, mean: 'ar1' });
    fc.assert(
      fc.property(anyRun, (run) =>
        expectClose(simulated(recursion, run), simulated(recursion, run, plainLoops()), 1e-12),
      ),
      { seed: 1, numRuns: 15 },
    );
  },
);

test("GJR's walk in the kernel is that of its own step", () => {
  const recursion = recursionFor({ variance: 'gjr', mean: 'ar1' });
  const planned = simulated(recursion, [50, 5000, 1]);
  recursion.planWalk = () => null;
  expectClose(planned, simulated(recursion, [50, 5000, 1]), 1e-10);
});
