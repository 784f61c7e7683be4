// A book's currency may change, and its amounts of money must follow.
import { InputError } from '../../engine/errors';
import { allLimits, changedStoredLimits, limitKey, limitName } from '../../engine/fund/settings';
import { RateTable } from '../../engine/portfolio/holdings/currencies';
import { createFormat } from '../../format/locale';
import type { Market } from './market';
import type { BookChanges, BookChoices } from './types';

/** A converted limit keeps this many digits. */
const LIMIT_DIGITS = 6;

/** The price of one unit of `from` in `to`. Null if no series gives it. */
export function rateOn(
  date: string,
  from: string | null,
  to: string | null,
  market: Market,
  choices: BookChoices,
): number | null {
  if (from === null || to === null || from === to) return 1;
  const rates = new RateTable(market.knownNames, choices).find(from, to);
  const rate = rates?.reduce(
    (product, [name, power]) => product * (market.historyOf(name)?.upTo(date).last ?? NaN) ** power,
    1,
  );
  return rate !== undefined && rate > 0 ? rate : null;
}

/** A linked file of actual P&L and NAV names no currency, so its amounts would be read in the new one. */
export function refuseActualsLeftBehind(
  { actual }: BookChoices,
  given: BookChanges,
  { from, to }: { from: string; to: string },
): void {
  if (actual && given.currency !== undefined && given.actual === undefined)
    throw new InputError(
      'actual-currency',
      `${actual.path} gives the actual P&L and NAV in ${from}. Unlink it before you change the currency, then link a file in ${to}.`,
    );
}

/** The choices with the NAV and each limit in money that is not `given` converted. Without a rate, it asks for them. */
export function withLimitsConverted(
  choices: BookChoices,
  given: BookChanges,
  { from, to, rate }: { from: string; to: string; rate: number | null },
): BookChoices {
  const convert = (amount: number, name: string): number => {
    if (rate !== null) return Number((amount * rate).toPrecision(LIMIT_DIGITS));
    throw new InputError(
      'limit-currency',
      `The ${name} is ${createFormat('en-US').money(amount, from)}, and no exchange rate of the book turns that into ${to}. Give it in ${to} together with the currency, or remove it.`,
    );
  };
  const { limits: onHeadline = {}, fund: asked = {} } = given;
  const givenKeys = [...Object.keys(onHeadline), ...(asked.limits ?? []).map(limitKey)];
  const limits = allLimits(choices)
    .filter((limit) => !limit.ofNav && !givenKeys.includes(limitKey(limit)))
    .map((limit) => ({ ...limit, amount: convert(limit.amount, `limit on the ${limitName(limit)}`) }));
  const { nav } = choices.fund;
  const fund = { limits, nav: nav !== null && asked.nav === undefined ? convert(nav, 'NAV') : nav };
  return { ...choices, ...changedStoredLimits({ fund }, choices) };
}
