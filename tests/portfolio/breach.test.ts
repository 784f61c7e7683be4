import { expect, test } from 'vitest';
import { checkOf } from '../../src/engine/fund/limits';
import { isBreach, limitsBreached } from '../../src/engine/portfolio/ledger';

test.each([
  [100, false],
  [100.01, true],
])('whether %f breaches a limit of 100 is %s everywhere', (figure, expected) => {
  expect(isBreach(figure / 100)).toBe(expected);
  expect(checkOf(figure, 100, 80).status === 'breach').toBe(expected);
  expect(limitsBreached({ var: figure, es: 0 }, { var: 100, es: null }).length > 0).toBe(expected);
});
