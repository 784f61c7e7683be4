// The figures that UCITS and SEC rule 18f-4 ask for. docs/fund.md gives the sources.
import { listNames } from '../../text';
import { periodName } from '../calendar/periods';
import { sumOf } from '../numerics/sum';
import type { BookRisk, PositionRisk } from '../portfolio/types';
import { exposureByName, exposureOf, grossExposure, isDerivative } from './exposure';
import type { BenchmarkRisk, RuleCheck, RuleChecks, RuleName } from './types';

export const RULES: Record<RuleName, { title: string; citation: string; historyDays: number }> = {
  ucits: {
    title: 'UCITS',
    citation: 'CESR’s guidelines 10-788 on the global exposure of UCITS, under Directive 2010/43/EU',
    historyDays: 250,
  },
  '18f-4': {
    title: 'SEC rule 18f-4',
    citation: '17 CFR 270.18f-4, under the Investment Company Act of 1940',
    historyDays: 750,
  },
};

export const NO_LEGAL_OPINION = 'This is a calculation, and not a legal opinion.';

const MOST_VAR_OF_NAV = 20;
const MOST_RELATIVE_VAR = 2;
const LIMITED_USER_THRESHOLD = 10;

/** A figure that may be no more than its limit, if it has one. */
export function atMost(check: Omit<RuleCheck, 'breached'>): RuleCheck {
  return { ...check, breached: check.limit !== null && check.value > check.limit };
}

export const isVarTest = ({ id }: RuleCheck): boolean => id === 'absolute-var' || id === 'relative-var';

export interface RuleInputs {
  risk: BookRisk;
  nav: number;
  /** At 99% over 20 trading days. */
  bookVar: number;
  /** Null where one is chosen and could not be calculated. */
  benchmark?: BenchmarkRisk | null;
}

function varChecks({ risk, nav, bookVar, benchmark }: RuleInputs): RuleCheck[] {
  const period = periodName(risk.basis.daysPerYear);
  const remark =
    period === 'day' ? {} : { remark: `The rule asks for daily prices, and these are by the ${period}.` };
  const ofNav = {
    label: '20-day 99% VaR, of the NAV',
    value: (100 * bookVar) / nav,
    unit: 'percent',
    ...remark,
  } as const;
  if (benchmark === undefined) return [atMost({ id: 'absolute-var', ...ofNav, limit: MOST_VAR_OF_NAV })];
  return [
    atMost({
      id: 'relative-var',
      label: '20-day 99% VaR, over the benchmark’s',
      value: benchmark?.relativeVar ?? 0,
      unit: 'ratio',
      limit: MOST_RELATIVE_VAR,
      ...(!benchmark && { unchecked: true, remark: 'The benchmark could not be calculated.' }),
    }),
    atMost({ id: 'var-of-nav', ...ofNav, limit: null }),
  ];
}

function historyCheck(name: RuleName, { basis }: BookRisk): RuleCheck {
  const value = basis.daysPerYear > 52 ? basis.days : Math.round((basis.days * 252) / basis.daysPerYear);
  const limit = RULES[name].historyDays;
  const short = basis.standIns
    .filter(({ days }) => basis.days - days < Math.min(limit, basis.days))
    .map(({ instrument }) => instrument);
  return {
    id: 'history',
    label: 'History of prices, at least',
    value,
    unit: 'days',
    limit,
    breached: value < limit,
    ...(short.length > 0 && { remark: `A proxy fills in for the shorter history of ${listNames(short)}.` }),
  };
}

/** A row that is only a DV01 or a quantity of a level has no notional, and one that is not modelled has no figures. */
function leftOut({ positions, notModelled = [] }: BookRisk): Pick<RuleCheck, 'remark'> {
  const levels = positions.filter((position) => position.value === null && !isDerivative(position));
  const names = [...levels, ...notModelled].map(({ instrument }) => instrument);
  return names.length > 0 ? { remark: `Not counted, for want of a notional: ${listNames(names)}.` } : {};
}

function leverageChecks(name: RuleName, { risk, nav }: RuleInputs): RuleCheck[] {
  const derivatives = risk.positions.filter(isDerivative);
  const ofNav = (amount: number): Pick<RuleCheck, 'value' | 'unit' | 'remark'> => ({
    value: (100 * amount) / nav,
    unit: 'percent',
    ...leftOut(risk),
  });
  if (name === '18f-4') {
    const isShortSale = (position: PositionRisk): boolean =>
      !isDerivative(position) && exposureOf(position) < 0;
    return [
      atMost({
        id: 'leverage',
        label: 'Derivatives exposure, of the NAV',
        ...ofNav(grossExposure([...derivatives, ...risk.positions.filter(isShortSale)])),
        limit: LIMITED_USER_THRESHOLD,
        consequence: 'VaR test applies',
      }),
    ];
  }
  const notionals = sumOf(derivatives, ({ notional, exposure }) => Math.abs(notional ?? exposure ?? 0));
  const commitment = sumOf(exposureByName(derivatives), ({ amount }) => Math.abs(amount));
  return [
    atMost({ id: 'leverage', label: 'Sum of notionals, of the NAV', ...ofNav(notionals), limit: null }),
    atMost({ id: 'commitment', label: 'Commitment, of the NAV', ...ofNav(commitment), limit: null }),
  ];
}

/** The checks that one day's figures settle. `withHistory` adds those that need the record. */
export function checkRules(name: RuleName, inputs: RuleInputs): RuleChecks {
  return {
    name,
    checks: [...varChecks(inputs), historyCheck(name, inputs.risk), ...leverageChecks(name, inputs)],
  };
}
