import { listNames, listSome, plural } from '../../text';
import { countUpTo } from '../backtest/count-up-to';
import { isoDate } from '../calendar/days';
import { periodAdjective, periodName } from '../calendar/periods';
import { isWarning, note, prefixed, warning } from '../findings/words';
import { OUTDATED_NOTE } from '../inference/outdated';
import { mean } from '../numerics/statistics';
import type { Warning } from '../types';
import { factorsOf, isLinearHolding } from './holdings/holdings';
import type { ResolvedBook } from './holdings/resolved-book';
import { placeOf } from './holdings/rows';
import { spanOf } from './market/calendar';
import type { RiskFactor } from './market/risk-factor';
import type { BookModel } from './risk/book-model';
import { FEWEST_DAYS } from './risk/tail-distribution';

/** A price that has missed more of the book's days than this, beyond its own period, is not just on holiday. */
const LONGEST_HOLIDAY = 5;
/** Findings of one kind are told for this many holdings, and the rest are named together. */
const MOST_TOLD = 5;
/** A pound price of so much is rare, where in pence it is usual. */
const PENCE_PRICE = 200;
/** The mean size of a residual whose variance is 1, and the factor by which a book's may depart from it. */
const USUAL_RESIDUAL = 0.75;
const LARGEST_MISFIT = 2;

/** What puts a book's figures in doubt, and what is only worth knowing. */
export function bookWarnings(resolved: ResolvedBook, model: BookModel, further: Warning[]): Warning[] {
  return [
    ...factorWarnings(resolved, model, resolved.factors),
    ...penceWarnings(resolved),
    ...modelWarnings(resolved, model),
    ...further,
    ...calendarNotes(resolved, model),
  ].sort((a, b) => Number(isWarning(b)) - Number(isWarning(a)));
}

/** Of their fits and their prices. */
export function factorWarnings(resolved: ResolvedBook, model: BookModel, factors: RiskFactor[]): Warning[] {
  const byCode = new Map<string, { factor: RiskFactor; finding: Warning }[]>();
  for (const factor of factors)
    for (const finding of findingsOf(resolved, model, factor)) {
      const found = byCode.get(finding.code) ?? [];
      found.push({ factor, finding });
      byCode.set(finding.code, found);
    }
  const told = [...byCode].flatMap(([code, found]) => {
    const rest = [...new Set(found.slice(MOST_TOLD).map(({ factor }) => factor.name))];
    return [
      ...found.slice(0, MOST_TOLD).map(({ factor, finding }) => prefixed(placed(resolved, factor), finding)),
      ...(rest.length > 0 ? [warning(code, `The same holds of ${listNames(rest, { shown: 20 })}.`)] : []),
    ];
  });
  const older = factors.filter(
    (factor) => factor.lastDayBy(resolved.day) < resolved.day && !isStale(resolved, factor),
  );
  if (older.length === 0) return told;
  const dateOf = (factor: RiskFactor): string => isoDate(factor.lastDayBy(resolved.day));
  const named = listSome(older, (factor) => `${listNames([factor.name])} (${dateOf(factor)})`, 20);
  const dates = [...new Set(older.map(dateOf))];
  return [
    ...told,
    note(
      'older-price',
      `Some prices are older than the book's date, ${resolved.asOf}, and are kept as they were: ${named}.`,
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

function isStale({ days, daysPerYear }: ResolvedBook, factor: RiskFactor): boolean {
  const missed = days.length - countUpTo(days, factor.lastDayBy(days[days.length - 1]));
  return missed > (daysPerYear > 52 ? LONGEST_HOLIDAY : 0) + daysPerYear / factor.periodsPerYear;
}

function findingsOf(resolved: ResolvedBook, model: BookModel, factor: RiskFactor): Warning[] {
  const { posterior: stored, failure, warnings = [], series } = factor.instrument;
  const posterior = model.posteriorOf(factor) ?? stored;
  const name = listNames([factor.name]);
  const own = warnings
    .filter(isWarning)
    // A book as of an earlier date knows nothing of later days.
    .filter(({ dates }) => factor.lastDay <= resolved.day || (dates?.[0] ?? '') <= resolved.asOf)
    // A repair is made to the instrument, and not to the book.
    .map((finding) => ({ ...finding, remedies: undefined }))
    .map((finding) => (finding.message.startsWith(`${name} `) ? finding : prefixed(`${name}: `, finding)));
  const found: Warning[] = stored?.replacesOutdated ? [prefixed(`${name}: `, OUTDATED_NOTE)] : [];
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
  if (isStale(resolved, factor)) {
    const date = isoDate(factor.lastDayBy(resolved.day));
    found.push(
      warning(
        'stale-price',
        `The last price of ${name} is of ${date}, and the book's date is ${resolved.asOf}. It counts at that price, with the volatility that it had then. Bring its prices up to date, or take it out if it is no longer held.`,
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
  const suspects = holdings
    .filter(isLinearHolding)
    .filter(
      ({ linear: { factor }, rows }) =>
        rows.some((row) => byQuantity.has(row)) &&
        !factor?.levelUnit &&
        (factor?.instrument.last ?? 0) >=
          (/[. ]LN?(?: |$)/i.test(factor?.name ?? '') ? PENCE_PRICE / 10 : PENCE_PRICE),
    );
  if (suspects.length === 0) return [];
  const prices = listSome(
    suspects,
    ({ name, linear: { factor } }) => `${listNames([name])} at ${factor?.instrument.last}`,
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

function modelWarnings(
  { daysPerYear, factors }: ResolvedBook,
  { replay, pnlModel, volatility }: BookModel,
): Warning[] {
  if (volatility === 0) {
    const cause =
      factors.length === 0
        ? 'The book holds only cash in its own currency, so it has no market risk.'
        : 'The positions cancel exactly, or their prices never moved, so the book shows no risk.';
    return [note('no-risk', cause)];
  }
  const { residuals, posterior, own, converged } = pnlModel;
  const warnings: Warning[] = [];
  if (replay.size === 0) return warnings;
  const misfit = mean(residuals.map(Math.abs)) / USUAL_RESIDUAL;
  if (misfit > LARGEST_MISFIT || misfit < 1 / LARGEST_MISFIT)
    warnings.push(
      warning(
        'volatility-misfit',
        `The model does not follow this book, as happens when prices seldom change: its P&L has moved ${misfit.toPrecision(2)} times as much as its volatility said. Weigh its VaR against its worst days and its stressed VaR.`,
      ),
    );
  if (!converged)
    warnings.push(
      warning('not-converged', 'The fit to the book’s own P&L did not converge, so its VaR may be wrong.'),
    );
  const isFitted = posterior !== null || own?.weight === 1;
  if (residuals.length < FEWEST_DAYS) {
    const periods = plural(residuals.length, `${periodAdjective(daysPerYear)} return`);
    const standIn = isFitted
      ? 'The model’s priors stand in for the rest.'
      : `A weighted average of them gives its volatility, and a t distribution with 4 degrees of freedom fills them up to ${FEWEST_DAYS}.`;
    warnings.push(
      warning('short-history', `The book has only ${periods}, too few to show its tail. ${standIn}`),
    );
  } else if (!isFitted)
    warnings.push(
      warning(
        'no-fit',
        'No model could be fitted to the book’s own P&L, so its volatility is a weighted average of it.',
      ),
    );
  if (factors.length > replay.history.count)
    warnings.push(
      warning(
        'more-instruments-than-days',
        `The book has ${plural(factors.length, 'series', 'series')} and only ${plural(replay.history.count, periodName(daysPerYear))}. Positions may have offset each other in that time by chance, so a hedged book may show less risk than it has.`,
      ),
    );
  return warnings;
}

function calendarNotes(resolved: ResolvedBook, { replay }: BookModel): Warning[] {
  const { factors, daysPerYear } = resolved;
  const names = (some: RiskFactor[]): string => listNames(some, { shown: 10 });
  const slow = factors.filter((factor) => spanOf(factor, daysPerYear) > 1);
  const young = replay.history.proxied
    .map(({ factor }) => factor)
    .filter((factor) => !factor.isModelled && !slow.includes(factor));
  const everyDay = factors.filter(({ periodsPerYear }) => periodsPerYear === 365);
  const notes: Warning[] = [];
  if (slow.length > 0) {
    const text = `The prices of ${names(slow)} come less often than the book's. Between them they follow the rest of the book, with their own share of variance on each day.`;
    notes.push(prefixed(placed(resolved, slow[0]), note('mixed-periods', text)));
  }
  if (young.length > 0)
    notes.push(
      note(
        'stand-in',
        `On the days when there were no prices of ${names(young)}, a proxy stands in: their regression on the rest of the book, with residuals from their own days.`,
      ),
    );
  if (daysPerYear === 365 && everyDay.length < factors.length) {
    notes.push(
      note(
        'weekend-trading',
        `The book has a day for each day of the week, because of ${names(everyDay)}. Horizons count calendar days, and the one-day figures are for a day on which everything trades.`,
      ),
    );
  }
  return notes;
}
