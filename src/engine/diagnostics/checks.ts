import type { ModelSpec } from '../types';
import { archLm, ljungBox, signBias, type ResidualTest } from './residual-tests';
import { rejects } from './significance';
import type { ResidualCheck } from './types';

const LJUNG_BOX_LAGS = 10;
const ARCH_LAGS = 5;

/** `shocks` are the returns less their means, and `residuals` the same over their volatilities. */
interface Residuals {
  residuals: number[];
  shocks: number[];
}

interface Check {
  id: ResidualCheck['id'];
  label: string;
  run: (residuals: number[], shocks: number[]) => ResidualTest;
  ifPassed: string;
  ifFailed: (model: ModelSpec) => string;
}

const CHECKS: Check[] = [
  {
    id: 'ljung-box',
    label: 'Ljung–Box, residuals',
    run: (residuals) => ljungBox(residuals, LJUNG_BOX_LAGS),
    ifPassed: 'No sign that returns follow on from earlier ones.',
    ifFailed: ({ mean }) =>
      mean === 'ar1'
        ? 'Returns are correlated with earlier ones beyond what the AR(1) mean takes in: risk over longer horizons may be off.'
        : 'Returns are correlated with earlier ones, which the model ignores: risk over longer horizons may be off.',
  },
  {
    id: 'ljung-box-squares',
    label: 'Ljung–Box, squares',
    run: (residuals) =>
      ljungBox(
        residuals.map((z) => z * z),
        LJUNG_BOX_LAGS,
      ),
    ifPassed: 'No sign of volatility clusters that the model has missed.',
    ifFailed: () => 'Some volatility clustering is left over: a higher order may fit better.',
  },
  {
    id: 'arch-lm',
    label: 'ARCH-LM',
    run: (residuals) => archLm(residuals, ARCH_LAGS),
    ifPassed: 'No sign that the last five surprises predict the size of the next.',
    ifFailed: () =>
      'The last five surprises still predict the size of the next: the model reacts at the wrong speed.',
  },
  {
    id: 'sign-bias',
    label: 'Sign bias',
    run: signBias,
    ifPassed: 'No sign that the model misjudges the effect of falls or of rises.',
    ifFailed: ({ variance }) =>
      variance === 'garch'
        ? 'Falls and rises move volatility differently from what the model assumes: try GJR.'
        : 'Falls and rises move volatility in a way that this model does not fully capture.',
  },
];

export function checkResiduals({ residuals, shocks }: Residuals, model: ModelSpec): ResidualCheck[] {
  return CHECKS.map(({ id, label, run, ifPassed, ifFailed }) => {
    const test = run(residuals, shocks);
    const passed = !rejects(test);
    return { id, label, ...test, passed, reading: passed ? ifPassed : ifFailed(model) };
  });
}
