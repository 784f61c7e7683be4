import { InvalidArgumentError, type Option } from 'commander';
import type { FundChanges, LimitChange } from '../../engine/fund/settings';
import {
  LIMIT_MEASURES,
  NO_FUND,
  RULE_NAMES,
  type LimitMeasure,
  type RuleName,
} from '../../engine/fund/types';
import { choice, group, valued } from './builders';
import { given, orNull } from './given';
import { filled, money, orNone, positive, positiveMoney, repeated } from './values';

type LimitFlag = 'limit' | `${Exclude<LimitMeasure, 'var'>}Limit`;

export interface FundFlags extends Partial<Record<LimitFlag, LimitChange[]>> {
  nav?: number | 'none';
  warnAt?: number;
  benchmark?: string;
  beta?: string[];
  rules?: RuleName | 'none';
}

const LIMIT_HELP: Record<LimitMeasure, string> = {
  var: 'on the one-day 99% VaR: money, 2% of the NAV, PATH=MONEY for a group, or none',
  es: 'the same on the 97.5% ES',
  gross: 'on gross exposure',
  net: 'on net exposure, long or short',
  dv01: 'on the net DV01',
  name: 'on the largest net exposure to one name',
  stress: 'on the loss in the worst stress test, or in one: NAME=MONEY',
};

const flagOf = (measure: LimitMeasure): LimitFlag => (measure === 'var' ? 'limit' : `${measure}Limit`);

const limitAmount = money(
  'a number above 0, a share of the NAV such as 2%, or none; for a group, PATH=250000',
  (value) => value > 0,
);

/** The last `=` parts the amount from what it limits, whose name may hold one too. */
function limit(measure: LimitMeasure, text: string): LimitChange {
  const at = text.lastIndexOf('=');
  const [on, amount] = [text.slice(0, Math.max(0, at)).trim(), text.slice(at + 1).trim()];
  if (at >= 0 && !on) throw new InvalidArgumentError('Name what the limit is on before the =.');
  const target = { measure, ...(on && { on }) };
  if (amount === 'none') return { ...target, amount: null };
  return { ...target, amount: limitAmount(amount.replace(/%$/, '')), ofNav: amount.endsWith('%') };
}

export const fundOptions = (): Option[] => [
  ...group('Limits (repeat one for several groups):', [
    ...LIMIT_MEASURES.map((measure) =>
      valued(
        `--${measure === 'var' ? '' : `${measure}-`}limit <amount>`,
        LIMIT_HELP[measure],
        repeated((text) => limit(measure, text)),
      ),
    ),
    valued(
      '--warn-at <percent>',
      `the use of a limit at which an early warning begins (${NO_FUND.warnAt})`,
      (text) => positive(text.replace(/%$/, '')),
    ),
  ]),
  ...group('A fund:', [
    valued('--nav <money>', 'its net asset value, or none', orNone(positiveMoney)),
    valued('--benchmark <name>', 'a series or another book, held at the NAV, or none', filled),
    valued(
      '--beta <series>',
      "regress the book's P&L on this series; repeat for several, or none",
      repeated(filled),
    ),
    choice('--rules', [...RULE_NAMES, 'none'], 'check it against these rules'),
  ]),
];

export function toFundChanges(flags: FundFlags): FundChanges {
  const limits = LIMIT_MEASURES.flatMap((measure) => flags[flagOf(measure)] ?? []);
  return given({
    nav: orNull(flags.nav),
    limits: limits.length > 0 ? limits : undefined,
    warnAt: flags.warnAt,
    benchmark: orNull(flags.benchmark),
    betas: flags.beta?.filter((name) => name !== 'none'),
    rules: orNull(flags.rules),
  });
}
