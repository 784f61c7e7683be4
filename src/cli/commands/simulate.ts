import { simulate as simulateReturns } from '../../engine';
import type { SimulationParameters } from '../../engine/models/simulate';
import type { Invocation } from '../options/flags';
import { given } from '../options/given';
import { PARAMETER_NAMES } from '../options/simulation';
import { write } from '../output';

const LINES_A_WRITE = 10_000;

export async function simulate({ flags }: Invocation<{ length: number }>): Promise<void> {
  const { model: variance, dist, mean, length, seed } = flags;
  const parameters = Object.fromEntries(
    Object.entries(flags).filter(([name]) => PARAMETER_NAMES.includes(name)),
  );
  const model = { ...parameters, ...given({ variance, dist, mean }) } as SimulationParameters;
  const returns = simulateReturns(model, length, seed);
  if (flags.json) return write(`${JSON.stringify(returns)}\n`);
  for (let i = 0; i < returns.length; i += LINES_A_WRITE) {
    await write(`${returns.slice(i, i + LINES_A_WRITE).join('\n')}\n`);
  }
}
