import type { RiskFactor } from '../portfolio/market/risk-factor';
import type { Contract } from './kind';
import { report, type ContractRow } from './row';

/** It stays in the list of positions, with no value and no risk. `factor` is what it used to move with. */
export function expiredContract(
  row: ContractRow,
  named: { type: string; label: string },
  factor: RiskFactor,
): Contract {
  report(row, 'expired-contract', named.label);
  return {
    pricer: { value: 0, exposures: [{ factor, cause: 'price', exposure: 0 }], isLinear: true, addPnl() {} },
    details: { ...named, exposure: 0, expired: true },
  };
}
