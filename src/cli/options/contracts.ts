import { InvalidArgumentError, type Option } from 'commander';
import { parseInterestRate } from '../../engine/contracts/interest';
import type { ContractSettings, InterestRate } from '../../engine/contracts/terms';
import { choice, group, valued } from './builders';
import { given } from './given';
import { orNone } from './values';

export interface ContractFlags {
  interestRate?: InterestRate | 'none';
  curves?: 'par' | 'zero';
}

function interestRate(text: string): InterestRate {
  const rate = parseInterestRate(text);
  if (rate === null)
    throw new InvalidArgumentError(
      'Give a rate in percent, such as 4.3, or one for each currency: USD=4.3,EUR=2.',
    );
  return rate;
}

export const contractOptions = (): Option[] =>
  group('Options, forwards and bonds:', [
    valued(
      '--interest-rate <percent>',
      "continuous, such as 4.3 or USD=4.3,EUR=2, or none (each currency's curve)",
      orNone(interestRate),
    ),
    choice('--curves', ['par', 'zero'], 'whether curves hold par yields or zero rates (par)'),
  ]);

export const toContractSettings = ({ interestRate: rate, curves }: ContractFlags): ContractSettings =>
  given({ interestRate: rate === 'none' ? null : rate, zeroRates: curves && curves === 'zero' });
