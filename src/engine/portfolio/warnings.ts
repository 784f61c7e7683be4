import { listNames, listSome, plural } from '../../text';
import { isoDate } from '../calendar/days';
import { periodAdjective } from '../calendar/periods';
import { isWarning, note, prefixed, warning } from '../findings/words';
import { countUpTo } from '../backtest/count-up-to';
import { mean } from '../numerics/statistics';
import type { Warning } from '../types';
import type { ResolvedBook } from './holdings/resolved-book';
import { factorsOf } from './holdings/holdings';
import { placeOf } from './holdings/rows';
import type { Factor } from './market/factor';
import type { RiskFactor } from './market/risk-factor';
import type { History } from './risk/history';
import { FEWEST_DAYS } from './risk/tail-distribution';

/** A price that has missed more of the book's days than this, beyond its own period, is not just on holiday. */
const LONGEST_HOLIDAY = 5;
/** Findings of one kind are told for this many holdings, and the rest are named together. */
const MOST_TOLD = 5;
/** A pound price of so much is rare, where in pence it is usual. */
const PENCE_PRICE = 200;
/** The mean size of a shock whose variance is 1, and the factor by which a book's may depart from it. */
const USUAL_SHOCK = 0.75;
const LARGEST_MISFIT = 2;

/** What puts a book's figures in doubt, and what is only worth knowing. */
export function bookWarnings(held: ResolvedBook, history: History): Warning[] {
  const margins = held.factors.map((factor) => history.market.marginFor(factor));
  return [
    ...factorWarnings(held, held.factors),
    ...penceWarnings(held),
    ...historyWarnings(held, history),
    ...calendarNotes(held, margins),
  ].sort((a, b) => Number(isWarning(b)) - Number(isWarning(a)));
}

/** Of their fits and their prices. */
export function factorWarnings(held: ResolvedBook, factors: RiskFactor[]): Warning[] {
  const byCode = new Map<string, { factor: RiskFactor; finding: Warning }[]>();
  for (const factor of factors)
    for (const finding of findingsOf(held, factor)) {
      const found = byCode.get(finding.code) ?? [];
      found.push({ factor, finding });
      byCode.set(finding.code, found);
    }
  const told = [...byCode].flatMap(([code, found]) => {
    const rest = [...new Set(found.slice(MOST_TOLD).map(({ factor }) => factor.name))];
    return [
      ...found.slice(0, MOST_TOLD).map(({ factor, finding }) => prefixed(placed(held, factor), finding)),
      ...(rest.length > 0 ? [warning(code, `The same holds of ${listNames(rest, { shown: 20 })}.`)] : []),
    ];
  });
  const older = factors.filter((factor) => factor.lastDay < held.day && !isStale(held, factor));
  if (older.length === 0) return told;
  const named = listSome(older, ({ name, lastDay }) => `${listNames([name])} (${isoDate(lastDay)})`, 20);
  const dates = [...new Set(older.map(({ lastDay }) => isoDate(lastDay)))];
  return [
    ...told,
    note(
      'older-price',
      `Some prices are older than the book's date, ${held.asOf}, and are kept as they were: ${named}.`,
      { dates },
    ),
  ];
}

function placed({ book, holdings }: ResolvedBook, factor: RiskFactor): string {
  const rows = holdings
    .filter((holding) => factorsOf(holding).includes(factor))
    .flatMap((holding) => holding.rows);
  return rows.length > 0 ? `${placeOf(book, rows)}: ` : '';
}

function isStale({ days, daysPerYear }: ResolvedBook, { lastDay, periodsPerYear }: RiskFactor): boolean {
  const missed = days.length - countUpTo(days, lastDay);
  return missed > (daysPerYear > 52 ? LONGEST_HOLIDAY : 0) + daysPerYear / periodsPerYear;
}

function findingsOf(held: ResolvedBook, factor: RiskFactor): Warning[] {
  const { posterior, failure, warnings = [], series } = factor.instrument;
  const name = listNames([factor.name]);
  const own = warnings
    .filter(isWarning)
    // A repair is made to the instrument, and not to the book.
    .map((finding) => ({ ...finding, remedies: undefined }))
    .map((finding) => (finding.message.startsWith(`${name} `) ? finding : prefixed(`${name}: `, finding)));
  const found: Warning[] = [];
  if (!posterior)
    found.push(
      warning(
        'no-fit',
        `${name} has no fit, so its volatility is a weighted average of its ${plural(series.values.length, 'squared return')}. ${failure ?? ''}`.trim(),
      ),
    );
  else if (!posterior.converged && !own.some(({ code }) => code === 'not-converged'))
    found.push(
      warning('not-converged', `The fit of ${name} did not converge, so its volatility may be wrong.`),
    );
  if (isStale(held, factor)) {
    const date = isoDate(factor.lastDay);
    found.push(
      warning(
        'stale-price',
        `The last price of ${name} is of ${date}, and the book's date is ${held.asOf}. It counts at that price, with the volatility that it had then. Bring its prices up to date, or take it out if it is no longer held.`,
        { dates: [date] },
      ),
    );
  }
  return [...found, ...own];
}

/** London quotes in pence, and a quantity at such a price, read as pounds, is a hundred times too large. */
function penceWarnings({ book, holdings, currency: home }: ResolvedBook): Warning[] {
  const byQuantity = new Set(
    book.positions.flatMap(({ value, quantity, multiplier, currency, row }, index) =>
      value == null &&
      quantity != null &&
      multiplier == null &&
      /^(GBP|gbp)$/.test(currency?.trim() || (home ?? ''))
        ? (row ?? index + 1)
        : [],
    ),
  );
  const suspects = holdings.filter(
    ({ factor, rows }) =>
      rows.some((row) => byQuantity.has(row)) &&
      !factor?.levelUnit &&
      (factor?.instrument.last ?? 0) >=
        (/[. ]LN?(?: |$)/i.test(factor?.name ?? '') ? PENCE_PRICE / 10 : PENCE_PRICE),
  );
  if (suspects.length === 0) return [];
  const prices = listSome(
    suspects,
    ({ name, factor }) => `${listNames([name])} at ${factor?.instrument.last}`,
  );
  return [
    warning(
      'pence-or-pounds',
      `${placeOf(
        book,
        suspects.flatMap(({ rows }) => rows),
      )}: ${prices} is valued in pounds. If the price is in pence, the position is a hundred times too large: write the currency as GBX. If it is in pounds, give a multiplier of 1.`,
    ),
  ];
}

function historyWarnings({ daysPerYear, factors }: ResolvedBook, history: History): Warning[] {
  const { market, volatility, profits } = history;
  if (volatility === 0 && profits.every((profit) => history.isNegligible(profit)))
    return [
      note(
        'no-risk',
        'The positions cancel exactly, or their prices never moved, so the book shows no risk.',
      ),
    ];
  const days = history.tailDays();
  const misfit = mean(days.map((t) => Math.abs(history.lossOn(t)))) / USUAL_SHOCK;
  const warnings: Warning[] = [];
  if (volatility === 0 || misfit > LARGEST_MISFIT || misfit < 1 / LARGEST_MISFIT) {
    const found =
      volatility === 0
        ? 'it finds no volatility, though the book has moved'
        : `the book has moved ${misfit.toPrecision(2)} times as much as its volatility said`;
    warnings.push(
      warning(
        'volatility-misfit',
        `The model does not follow this book, as happens when positions nearly cancel or prices seldom change: ${found}. Weigh its VaR against its worst days and its worst year.`,
      ),
    );
  }
  if (days.length < FEWEST_DAYS) {
    const periods = plural(days.length, `${periodAdjective(daysPerYear)} return`);
    warnings.push(
      warning(
        'short-history',
        `The book has only ${periods}, too few to show its tail. A t law with 4 degrees of freedom fills them up to ${FEWEST_DAYS}.`,
      ),
    );
  }
  if (factors.length > market.count)
    warnings.push(
      warning(
        'more-instruments-than-days',
        `The book has ${plural(factors.length, 'series', 'series')} and only ${plural(market.count, 'day')}. Its correlations are drawn ${Math.round(100 * market.shrinkage)}% of the way to a one-factor model, and a hedged book may show less risk than it has.`,
      ),
    );
  return warnings;
}

function calendarNotes(held: ResolvedBook, margins: Factor[]): Warning[] {
  const names = (some: Factor[]): string =>
    listNames(
      some.map(({ factor }) => factor.name),
      { shown: 10 },
    );
  const slow = margins.filter(({ span }) => span > 1);
  const young = margins.filter(({ span, standIn }) => span === 1 && standIn);
  const everyDay = margins.filter(({ factor }) => factor.periodsPerYear === 365);
  const notes: Warning[] = [];
  if (slow.length > 0) {
    const text = `The prices of ${names(slow)} come less often than the book's. Their variance is spread evenly over its days, and their correlations are read from their own periods.`;
    notes.push(prefixed(placed(held, slow[0].factor), note('mixed-periods', text)));
  }
  if (young.length > 0)
    notes.push(
      note(
        'stand-in',
        `On the days when there were no prices of ${names(young)}, the series that move with them stand in for their correlations.`,
      ),
    );
  if (held.daysPerYear === 365 && everyDay.length < margins.length) {
    notes.push(
      note(
        'weekend-trading',
        `The book has a day for each day of the week, because of ${names(everyDay)}. Horizons count calendar days, and the one-day figures are for a day on which everything trades.`,
      ),
    );
  }
  return notes;
}
