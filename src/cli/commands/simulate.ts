import { simulate as simulateReturns } from '../../engine';
import type { Invocation } from '../options/flags';
import { given } from '../options/given';
import { print, write } from '../output';

const LINES_A_WRITE = 10_000;

type Parameters = Record<'omega' | 'alpha' | 'beta' | 'length', number> &
  Partial<Record<'gamma' | 'nu' | 'xi' | 'mu', number>>;

export async function simulate({ flags }: Invocation<Parameters>): Promise<void> {
  const { omega, alpha, beta, gamma, nu, xi, mu } = flags;
  const returns = simulateReturns(
    { omega, alpha, beta, ...given({ gamma, nu, xi, mu }) },
    flags.length,
    flags.seed,
  );
  if (flags.json) return print(true, returns, () => []);
  for (let i = 0; i < returns.length; i += LINES_A_WRITE) {
    await write(`${returns.slice(i, i + LINES_A_WRITE).join('\n')}\n`);
  }
}
