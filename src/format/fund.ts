// How a fund's results are worded, in the window, the reports and the command line alike.
import { NO_LEGAL_OPINION, RULES } from '../engine/fund/rules';
import { lastingKey, limitName } from '../engine/fund/settings';
import type { FundRisk, LimitCheck, RuleChecks } from '../engine/fund/types';

export const EXPOSURE_NOTE =
  'By currency: the market values and currency contracts that move with it. By type: derivatives at their notional, and options by their delta.';

export const TREE_NOTE =
  'Standalone VaR is that of a group alone, and a limit applies to it. The components of each level add up to the level above.';

export const replayNote = (periods: string): string =>
  `Betas and tracking error come from today’s positions replayed over the last ${periods}.`;

export const rulesNote = ({ name }: RuleChecks): string =>
  `${NO_LEGAL_OPINION} The rule is ${RULES[name].citation}.`;

export interface LimitRemark {
  /** The same from day to day, while it is about the same limit. */
  id: string;
  /** Such as "the 99% VaR is €120 against a limit of €100". */
  clause: string;
}

type Checks = Pick<FundRisk, 'limitChecks' | 'rules'>;

/** The limits that are in breach, or at an early warning. A rule's breach comes last. */
export function limitRemarks(
  { limitChecks, rules }: Checks,
  status: LimitCheck['status'],
  money: (amount: number) => string,
): LimitRemark[] {
  const limits = limitChecks
    .filter((check) => check.status === status)
    .map((check) => {
      const largest = check.largest && check.largest !== check.on ? ` (${check.largest})` : '';
      const figures = `${money(check.figure ?? NaN)}${largest} against a limit of ${money(check.limit ?? NaN)}`;
      return { id: lastingKey(check), clause: `the ${limitName(check)} is ${figures}` };
    });
  if (status !== 'breach' || !rules) return limits;
  const failed = rules.checks.filter(({ breached, consequence }) => breached && !consequence);
  return [
    ...limits,
    ...failed.map(({ id, label, value, limit, unit }) => {
      const mark = { percent: '%', ratio: ' times', days: ' days', count: '' }[unit];
      const figures = `${Number(value.toFixed(2))}${mark} against ${limit}${mark}`;
      return {
        id: `rule:${id}`,
        clause: `a check of ${RULES[rules.name].title} fails (${label}: ${figures})`,
      };
    }),
  ];
}
