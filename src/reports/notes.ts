import { LARGEST_RISE } from '../engine/risk/limits';
import { CONDENSED_BACKTEST_DAYS, MOST_IN_FULL } from './limits';

export const CONDENSED_NOTE = `This report is condensed, as is any of more than ${MOST_IN_FULL} instruments: it leaves out their charts and day-by-day figures, and their backtests cover the last ${CONDENSED_BACKTEST_DAYS} days. Report on fewer instruments to see them in full.`;

export const CAP_NOTE = `Capped: a short position's loss has no bound, so a rise is counted only up to ${LARGEST_RISE} times the price, a loss of ${100 * (LARGEST_RISE - 1)}%. The true figure is higher.`;

// What a reader needs who has only the report.

const SHARED_TERMS = {
  'VaR and ES':
    'Value-at-risk at 99% is the loss exceeded one time in a hundred. Expected shortfall is the average loss beyond the VaR of its level.',
  '90% interval':
    "A credible interval shows the uncertainty of the model's estimates, and of a tail that is estimated from past moves. It is no range of outcomes.",
  Exception: 'A loss greater than the VaR that was forecast for it from earlier data alone.',
  'Basel zone': 'Over 250 forecasts, green up to 4 exceptions of the 99% VaR, yellow from 5 and red from 10.',
  'Backtest tests':
    "Kupiec tests the number of exceptions, Christoffersen's independence test whether they come in runs, conditional coverage both, and Du and Escanciano's ES test how deep they go. A p-value under 0.05 counts against the forecasts.",
  Marks:
    'Stale or Update failed: the figures rest on old data. Not converged: the fit did not settle, and its figures may be wrong.',
};

const INSTRUMENT_TERMS = {
  Volatility:
    "The standard deviation of one period's log return, in percent, or of a level's change, in basis points (bp) or points. The annual figure is that times the square root of the periods in a year.",
  'Prediction interval':
    'Nine times in ten, the volatility measured afterwards falls in this range. It counts the shocks still to come, so it is the range to plan with.',
  Losses:
    "A share of the position's value, or a level's move in its unit. Each instrument stands alone: its figures cannot be added to another's.",
  'BIC, AIC':
    'Fit, with a penalty for each parameter: lower is better. A BIC gap over 6 is strong evidence. Each candidate is fitted afresh, so it can differ a little from the model in use.',
  'QLIKE, log score':
    'How well the variance, and the whole distribution, were forecast. Lower QLIKE and higher log score are better.',
};

const BOOK_TERMS = {
  'Component VaR':
    "A position's part of the book's VaR. The components add up to the whole, and a hedge's is negative. Standalone VaR is the position's VaR if nothing else were held.",
  'Stress test':
    "The P&L of today's positions if prices, yields and currencies moved as they did then, or as given. Stressed VaR and ES are those of the past year with the largest ES.",
};

export function termsFor({
  books,
  instruments,
}: Record<'books' | 'instruments', unknown[]>): Record<string, string> {
  return {
    ...SHARED_TERMS,
    ...(books.length > 0 && BOOK_TERMS),
    ...(instruments.length > 0 && INSTRUMENT_TERMS),
  };
}
