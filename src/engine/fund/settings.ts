// Free of numerics, so that the shells can read and word limits.
import { listNames } from '../../text';
import { InputError } from '../errors';
import { MEASURE_LABELS, type BookLimits } from '../portfolio/ledger';
import { stepsOf } from './tree';
import {
  LIMIT_MEASURES,
  NO_FUND,
  RULE_NAMES,
  type FundSettings,
  type Limit,
  type LimitMeasure,
} from './types';

const MOST_LIMITS = 500;
const MOST_BETAS = 12;

export const LIMIT_LABELS: Record<LimitMeasure, string> = {
  ...MEASURE_LABELS,
  gross: 'gross exposure',
  net: 'net exposure',
  dv01: 'DV01',
  name: 'single-name exposure',
  stress: 'stress loss',
};

type Target = Pick<Limit, 'measure' | 'on'>;

/** "99% VaR of Equity/Europe", "stress loss in Oil shock". */
export const limitName = ({ measure, on }: Target): string =>
  LIMIT_LABELS[measure] + (on ? ` ${measure === 'stress' ? 'in' : 'of'} ${on}` : '');

/** A book has one limit for each key. */
export const limitKey = ({ measure, on }: Target): string =>
  on ? `${measure}:${on.toLowerCase()}` : measure;

/** The key by which the record knows a limit, which outlasts a rename. */
export const lastingKey = ({ measure, on, formerly }: Target & Pick<Limit, 'formerly'>): string =>
  limitKey({ measure, on: formerly ?? on });

/** `rename` gives a limit's new `on`, where that has changed. */
export function withLimitsRenamed(
  fund: FundSettings,
  rename: (limit: Limit & { on: string }) => string | undefined,
): FundSettings {
  const limits = fund.limits.map((limit) => {
    const on = limit.on && rename({ ...limit, on: limit.on });
    return on && on !== limit.on ? { ...limit, on, formerly: limit.formerly ?? limit.on } : limit;
  });
  return { ...fund, limits };
}

/** A null amount removes the limit. */
export type LimitChange = Omit<Limit, 'amount' | 'formerly'> & { amount: number | null };

/** What is left out stays as it is, and so do the limits that are not named. */
export type FundChanges = Partial<Omit<FundSettings, 'limits'>> & { limits?: LimitChange[] };

function refuse(code: string, message: string): never {
  throw new InputError(code, message);
}

const isPositive = (amount: number): boolean => Number.isFinite(amount) && amount > 0;

function changedLimits(before: Limit[], changes: LimitChange[]): Limit[] {
  const limits = new Map(before.map((limit) => [limitKey(limit), limit]));
  for (const { measure, amount, ofNav, ...change } of changes) {
    if (!LIMIT_MEASURES.includes(measure))
      refuse(
        'bad-limit',
        `A limit is on one of ${LIMIT_MEASURES.join(', ')}, not on ${listNames([String(measure)], { quoted: true })}.`,
      );
    const on = measure === 'stress' ? change.on?.trim() : stepsOf(change.on).join('/');
    const formerly = limits.get(limitKey({ measure, on }))?.formerly;
    const target = { measure, ...(on && { on }), ...(formerly && { formerly }) };
    if (amount === null) limits.delete(limitKey(target));
    else if (isPositive(amount)) limits.set(limitKey(target), { ...target, amount, ...(ofNav && { ofNav }) });
    else refuse('bad-limit', `The limit on the ${limitName(target)} must be above 0, not ${amount}.`);
  }
  if (limits.size > MOST_LIMITS)
    refuse('bad-limit', `A book has at most ${MOST_LIMITS} limits. Remove some first.`);
  return [...limits.values()];
}

export function changedFund(changes: FundChanges, before = NO_FUND): FundSettings {
  const { nav = before.nav, warnAt = before.warnAt, benchmark = before.benchmark } = changes;
  const { betas = before.betas, rules = before.rules } = changes;
  if (nav !== null && !isPositive(nav)) refuse('bad-nav', `The NAV must be above 0, not ${nav}.`);
  if (!(warnAt > 0 && warnAt <= 100))
    refuse(
      'bad-limit',
      `An early warning begins above 0% and at no more than 100% of a limit, not at ${warnAt}%.`,
    );
  if (betas.length > MOST_BETAS)
    refuse('too-many-betas', `Choose at most ${MOST_BETAS} series for betas, not ${betas.length}.`);
  if (rules !== null && !RULE_NAMES.includes(rules))
    refuse(
      'bad-rules',
      `The rules are ${RULE_NAMES.join(' or ')}, not ${listNames([String(rules)], { quoted: true })}.`,
    );
  const limits = changedLimits(before.limits, changes.limits ?? []);
  return { nav, limits, warnAt, benchmark: benchmark?.trim() || null, betas, rules };
}

/** Refuses settings that mean nothing without a NAV. */
export function requireNav({ nav, limits, benchmark, rules }: FundSettings): void {
  const share = limits.find(({ ofNav }) => ofNav);
  const need =
    (share && `The limit on the ${limitName(share)} is a share of the NAV`) ??
    (benchmark && 'A benchmark is held at the NAV') ??
    (rules && 'The rules are stated in shares of the NAV');
  if (nav === null && need) refuse('no-nav', `${need}, and the book has none. Give it a NAV.`);
}

/** Null for a share of a NAV that is not known. */
export const limitInMoney = ({ amount, ofNav }: Limit, nav: number | null): number | null =>
  ofNav ? nav && (amount * nav) / 100 : amount;

/** A stored book keeps the limits in money on its own VaR and ES apart from the rest, as the releases before did. */
export interface StoredLimits {
  limits: BookLimits;
  fund: FundSettings;
}

const HEADLINES = ['var', 'es'] as const;

const asChanges = (limits: Partial<BookLimits>): { measure: keyof BookLimits; amount: number | null }[] =>
  HEADLINES.flatMap((measure) => {
    const amount = limits[measure];
    return amount === undefined ? [] : { measure, amount };
  });

export const allLimits = ({ limits, fund }: StoredLimits): Limit[] =>
  changedLimits(
    fund.limits,
    asChanges(limits).filter(({ amount }) => amount !== null),
  );

/** A null in `changes.limits` removes a limit in money, and leaves one that is a share of the NAV. */
export function changedStoredLimits(
  changes: { limits?: Partial<BookLimits>; fund?: FundChanges },
  before: StoredLimits,
): StoredLimits {
  const plain = asChanges(changes.limits ?? {}).filter(
    ({ measure, amount }) => amount !== null || before.limits[measure] !== null,
  );
  const all = changedFund(
    { ...changes.fund, limits: [...plain, ...(changes.fund?.limits ?? [])] },
    { ...before.fund, limits: allLimits(before) },
  );
  const isPlain = ({ measure, on, ofNav }: Limit): boolean =>
    (measure === 'var' || measure === 'es') && !on && !ofNav;
  return {
    limits: headlineLimits(all.limits.filter(isPlain), null),
    fund: { ...all, limits: all.limits.filter((limit) => !isPlain(limit)) },
  };
}

/** The limits on the book's own VaR and ES, in money. */
export function headlineLimits(limits: Limit[], nav: number | null): BookLimits {
  const [onVar, onEs] = HEADLINES.map((measure) => {
    const limit = limits.find((each) => limitKey(each) === measure);
    return limit ? limitInMoney(limit, nav) : null;
  });
  return { var: onVar, es: onEs };
}
