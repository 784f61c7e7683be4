import { LARGEST_RISE } from '../engine/risk/limits';
import { CONDENSED_BACKTEST_DAYS, MOST_IN_FULL } from './limits';

export const CONDENSED_NOTE = `This report is condensed, as is any of more than ${MOST_IN_FULL} instruments: it leaves out charts and day-by-day figures, and its backtests cover the last ${CONDENSED_BACKTEST_DAYS} days. Report on fewer instruments to see them in full.`;

export const CAP_NOTE = `Capped: a short position's loss has no bound, so a rise is counted only up to ${LARGEST_RISE} times the price, a loss of ${100 * (LARGEST_RISE - 1)}%. The true figure is higher.`;

/** What a reader needs who has only the report. */
export const TERMS = {
  Volatility:
    "The standard deviation of one day's log return, in percent. The annual figure is the daily one times √252, or √365 for a series that trades every day.",
  '90% band':
    'The range in which the figure lies with 90% probability, given that the parameters are uncertain.',
  'VaR and ES':
    'Value-at-risk at 99% is the loss exceeded one time in a hundred; expected shortfall is the average loss when it is. Percentages are log returns summed over the horizon. Each instrument stands alone: figures do not add up to those of a portfolio.',
  'Plug-in': 'The same figure with the parameters taken as known. The gap is what their uncertainty adds.',
  'BIC, AIC':
    'Fit, with a penalty for each parameter: lower is better. A BIC gap over 6 is strong evidence. Each candidate is fitted afresh by the default method, so it can differ a little from the model in use.',
  Exception: 'A day whose loss was greater than the VaR forecast for it from earlier days alone.',
  'Basel zone':
    'Green where a right VaR could easily have had so many exceptions, yellow where that is unlikely (5%), red where it is all but impossible (0.01%).',
  'Backtest tests':
    "Kupiec tests the number of exceptions, Christoffersen's independence test whether they come in runs, conditional coverage both, and Du and Escanciano's ES test how deep they go. A p-value under 0.05 counts against the forecasts.",
  'QLIKE, log score':
    'How well the variance, and the whole distribution, were forecast. Lower QLIKE and higher log score are better.',
  Marks:
    'Stale or Update failed: the figures rest on old prices. Not converged: the fit did not settle, and its figures may be wrong.',
};
