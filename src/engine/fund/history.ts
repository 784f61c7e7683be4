// What only a book's record can say of a fund: how long a breach has lasted, and how the year went.
import { plural } from '../../text';
import { mean } from '../numerics/statistics';
import { limitsBreached, recordedBacktest, type BookLedgerRow } from '../portfolio/ledger';
import { atMost, isVarTest } from './rules';
import { lastingKey } from './settings';
import type { FundDay, FundRisk, RuleCheck, RuleChecks } from './types';

const VAR_TEST = 'rule:var';
const MOST_EXCEPTIONS = 4;
const MOST_DAYS_IN_BREACH = 5;

export function fundDayOf({ limitChecks, rules, benchmark }: FundRisk): FundDay {
  const checks = rules?.checks ?? [];
  const varOfNav = checks.find(({ id }) => id === 'absolute-var' || id === 'var-of-nav')?.value;
  return {
    breached: [
      ...limitChecks.filter(({ status }) => status === 'breach').map(lastingKey),
      ...(checks.some((check) => isVarTest(check) && check.breached) ? [VAR_TEST] : []),
    ],
    ...(varOfNav !== undefined && { varOfNav }),
    ...(benchmark && { relativeVar: benchmark.relativeVar }),
  };
}

/** The latest closes that were all in breach. A row of an earlier release knows only the limits on the VaR and the ES. */
function runOfBreaches(key: string, ledger: BookLedgerRow[]): BookLedgerRow[] {
  const isBreached = (row: BookLedgerRow): boolean =>
    (row.fund?.breached ?? limitsBreached(row, row.limits).map(({ measure }) => measure as string)).includes(
      key,
    );
  return ledger.slice(ledger.findLastIndex((row) => !isBreached(row)) + 1);
}

function exceptionCheck({ name }: RuleChecks, ledger: BookLedgerRow[]): RuleCheck {
  const { days, exceptions, actual } = recordedBacktest(ledger);
  const onActual = actual ? `; on actual P&L, ${actual.exceptions} in ${plural(actual.days, 'day')}` : '';
  return atMost({
    id: 'exceptions',
    label: 'Exceptions of the one-day 99% VaR, last 250 days',
    value: exceptions,
    unit: 'count',
    limit: name === 'ucits' ? MOST_EXCEPTIONS : null,
    consequence: 'To be reported',
    ...(days === 0
      ? { unchecked: true, remark: 'Exceptions need a record, and there is none yet.' }
      : { remark: `Exceptions are on hypothetical P&L, in ${plural(days, 'recorded day')}${onActual}.` }),
  });
}

function yearChecks({ name }: RuleChecks, ledger: BookLedgerRow[]): RuleCheck[] {
  const last = ledger.at(-1);
  if (!last) return [];
  if (name === '18f-4') {
    const value = runOfBreaches(VAR_TEST, ledger).length;
    return [
      atMost({
        id: 'breach-days',
        label: 'Days in a row over the VaR test',
        value,
        unit: 'days',
        limit: MOST_DAYS_IN_BREACH,
      }),
    ];
  }
  const yearAgo = `${Number(last.asOf.slice(0, 4)) - 1}${last.asOf.slice(4)}`;
  const shares = ledger.flatMap(({ asOf, fund }) => (asOf > yearAgo ? (fund?.varOfNav ?? []) : []));
  if (shares.length === 0) return [];
  const remark = `The year has ${plural(shares.length, 'recorded day')}.`;
  return Object.entries({
    Lowest: Math.min(...shares),
    Highest: Math.max(...shares),
    Mean: mean(shares),
  }).map(([which, value]) =>
    atMost({
      id: `${which.toLowerCase()}-var`,
      label: `${which} 20-day VaR of the year, of the NAV`,
      value,
      unit: 'percent',
      limit: null,
      remark,
    }),
  );
}

/** `ledger` is oldest first, and ends with the day of `fund`. It is empty for a book that is not stored. */
export function withHistory(fund: FundRisk, ledger: BookLedgerRow[]): FundRisk {
  const { limitChecks, rules } = fund;
  const aged = limitChecks.map((check) => {
    const run = check.status === 'breach' ? runOfBreaches(lastingKey(check), ledger) : [];
    return run.length > 0 ? { ...check, days: run.length, since: run[0].asOf } : check;
  });
  return {
    ...fund,
    limitChecks: aged,
    ...(rules && {
      rules: {
        ...rules,
        checks: [...rules.checks, exceptionCheck(rules, ledger), ...yearChecks(rules, ledger)],
      },
    }),
  };
}
