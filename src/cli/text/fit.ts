import { modelLabel } from '../../engine/labels';
import type { Forecast } from '../../engine/forecast/types';
import type { WhatIf } from '../../engine/risk/types';
import type { Fit } from '../../engine/summary/types';
import type { Quality } from '../../engine/types';
import type { FitResult } from '../fit-result';
import { table, warningList } from './layout';
import { annualised, band, fixed, level, money, significant } from './numbers';

const HORIZONS_SHOWN = [1, 5, 10, 22, 126, 252];

export function fitText(fit: FitResult): string[] {
  const side = fit.side ?? 'long';
  return [
    heading(fit),
    forecastText(fit.forecast),
    `Risk of a ${side} position (loss in % log return over the horizon; plug-in ignores parameter uncertainty)\n${riskTable(fit.risk)}`,
    fit.whatIf ? whatIfText(fit.whatIf, fit.forecast) : '',
    parameterText(fit),
    fit.mcmc ? mcmcText(fit.mcmc) : '',
    warningList(fit.warnings),
  ];
}

export function seriesLine({ series }: Fit): string {
  const dates = series.firstDate ? `, ${series.firstDate} to ${series.lastDate}` : '';
  return `${series.name}: ${series.count} daily returns${dates}`;
}

export function heading(fit: Fit): string {
  const { model, method } = fit;
  const prior = method === 'mle' ? '' : `, ${model.prior} prior`;
  const refined = fit.provenance.settings.refine ? ', refined,' : '';
  const ending = fit.converged ? 'converged' : 'DID NOT CONVERGE';
  return `${seriesLine(fit)}\n${modelLabel(model)}${prior}; method ${method}${refined} ${ending} in ${fixed(fit.timing.fitMs, 0)} ms`;
}

function forecastText({ asOf, days, daysPerYear, longRunVolatility, halfLifeDays }: Forecast): string {
  const rows = days
    .filter(({ horizon }) => HORIZONS_SHOWN.includes(horizon))
    .map(({ horizon, date, volatility }) => [
      String(horizon),
      date ?? '-',
      fixed(volatility.mean, 3),
      band(volatility),
      annualised(volatility.mean, daysPerYear),
    ]);
  const longRun = longRunVolatility
    ? `Long-run level ${fixed(longRunVolatility.q50, 3)}% a day (${annualised(longRunVolatility.q50, daysPerYear)}% a year)`
    : 'No long-run level: shocks do not die out';
  const halfLife = halfLifeDays ? `; half-life of a shock ${fixed(halfLifeDays.q50, 0)} days` : '';
  return [
    `Volatility forecast${asOf ? ` at the close of ${asOf}` : ''}`,
    table(['Days ahead', '<Date', 'Daily %', '90% band', 'Annual %'], rows),
    `  ${longRun}${halfLife}.`,
  ].join('\n');
}

function riskTable(figures: FitResult['risk']): string {
  const rows = figures.map((figure) => [
    String(figure.horizon),
    level(figure.level),
    ...[figure, ...('plugIn' in figure ? [figure.plugIn] : [])].flatMap((each) => [
      fixed(each.var, 2),
      fixed(each.es, 2),
    ]),
    ...('money' in figure && figure.money ? [money(figure.money.var), money(figure.money.es)] : []),
  ]);
  const headings = [
    'Days',
    'Level',
    'VaR %',
    'ES %',
    'Plug-in VaR %',
    'Plug-in ES %',
    'VaR in money',
    'ES in money',
  ];
  return table(headings.slice(0, rows[0].length), rows);
}

function whatIfText({ movePercent, volatility, risk }: WhatIf, { daysPerYear }: Forecast): string {
  const next = `${fixed(volatility.mean, 3)}% a day (${annualised(volatility.mean, daysPerYear)}% a year)`;
  return `After a move of ${movePercent}%, the following day's volatility would be ${next}\n${riskTable(risk)}`;
}

function parameterText(fit: Fit): string {
  const isMaximum = fit.method === 'mle';
  const digits = isMaximum ? 6 : 4;
  const rows = Object.entries(fit.parameters).map(([name, { estimate, sd, q05, q50, q95 }]) => [
    name,
    ...[estimate, sd, q05, q50, q95].map((value) => significant(value, digits)),
  ]);
  const scores = `Log-likelihood ${fixed(fit.logLikelihood, 2)}, AIC ${fixed(fit.aic, 2)}, BIC ${fixed(fit.bic, 2)}`;
  return [
    isMaximum ? 'Parameters (maximum likelihood)' : 'Parameters (posterior)',
    table(['<', isMaximum ? 'Estimate' : 'Mean', isMaximum ? 'Std error' : 'SD', '5%', '50%', '95%'], rows),
    `  ${[scores, ...qualityParts(fit.quality)].join(', ')}`,
  ].join('\n');
}

function qualityParts({ logEvidence, paretoK, rHat, effectiveSampleSize }: Quality): string[] {
  const measures: [string, number | null, number][] = [
    ['log evidence', logEvidence, 2],
    ['Pareto k', paretoK, 2],
    ['R-hat', rHat, 3],
    ['effective sample size', effectiveSampleSize, 0],
  ];
  return measures
    .filter(([, value]) => value !== null)
    .map(([name, value, decimals]) => `${name} ${fixed(value, decimals)}`);
}

function mcmcText({
  accuracy,
  volatility,
  referenceConverged,
  referenceQuality,
}: NonNullable<FitResult['mcmc']>): string {
  const state = [
    referenceConverged ? 'converged' : 'DID NOT CONVERGE',
    ...qualityParts(referenceQuality),
  ].join(', ');
  return [
    `Accuracy against MCMC (${state})`,
    table(Object.keys(accuracy), [Object.values(accuracy).map((value) => `${fixed(value, 1)}%`)]),
    `  Next-day volatility ${fixed(volatility.posterior, 3)}% here, ${fixed(volatility.reference, 3)}% by MCMC.`,
  ].join('\n');
}
