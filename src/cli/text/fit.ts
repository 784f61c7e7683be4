import { modelLabel } from '../../engine/labels';
import type { RiskDetail } from '../../engine/risk/types';
import type { Fit } from '../../engine/summary/types';
import type { Quality } from '../../engine/types';
import { parameterTable } from '../../tables/forecast';
import { displayText } from '../../text';
import type { FitResult } from '../../workspace/instruments/answers';
import { forecastText, termsText } from './forecast';
import { block, table, warningList, wrap } from './layout';
import { fixed } from './numbers';
import { riskText, whatIfText } from './risk';
import { tableText } from './table';
import { unitsOfFit, type Units } from './units';

/** For a fit whose risk was calculated in detail, as it is for people. */
export function fitText(fit: FitResult): string[] {
  const units = unitsOfFit(fit);
  return [
    heading(fit),
    forecastText(fit.forecast, units),
    termsText(fit.forecast, units),
    riskText(fit.risk as RiskDetail[], fit, units),
    fit.whatIf ? whatIfText(fit.whatIf, units) : '',
    parameterText(fit),
    fit.mcmc ? mcmcText(fit.mcmc, units) : '',
    warningList(fit.warnings),
  ];
}

export function seriesLine(fit: Fit): string {
  const { name, count, firstDate, lastDate } = fit.series;
  const { period, moveNoun } = unitsOfFit(fit);
  const dates = firstDate ? `, ${firstDate} to ${lastDate}` : '';
  return `${displayText(name)}: ${count} ${period.adjective} ${moveNoun}s${dates}`;
}

export function heading(fit: Fit): string {
  const { model, method, choice } = fit;
  const prior = method === 'mle' ? '' : `, ${model.prior} prior`;
  const refined = fit.provenance.settings.refine ? ', refined,' : '';
  const ending = fit.converged ? 'converged' : 'DID NOT CONVERGE';
  return block(
    seriesLine(fit),
    `${modelLabel(model)}${prior}; method ${method}${refined} ${ending} in ${fixed(fit.timing.fitMs, 0)} ms`,
    choice && wrap(choice),
  );
}

function parameterText(fit: Fit): string {
  const isMaximum = fit.method === 'mle';
  const scores = `Log-likelihood ${fixed(fit.logLikelihood, 2)}, AIC ${fixed(fit.aic, 2)}, BIC ${fixed(fit.bic, 2)}`;
  return [
    isMaximum ? 'Parameters (maximum likelihood)' : 'Parameters (posterior)',
    tableText(parameterTable(fit)),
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

function mcmcText(
  { accuracy, volatility, referenceConverged, referenceQuality }: NonNullable<FitResult['mcmc']>,
  units: Units,
): string {
  const [here, byMcmc] = [volatility.posterior, volatility.reference]
    .map(units.volatility)
    .map(units.withUnit);
  const state = [
    referenceConverged ? 'converged' : 'DID NOT CONVERGE',
    ...qualityParts(referenceQuality),
  ].join(', ');
  return [
    `Accuracy against MCMC (${state})`,
    table(Object.keys(accuracy), [Object.values(accuracy).map((value) => `${fixed(value, 1)}%`)]),
    `  Next-${units.period.noun} volatility ${here} here, ${byMcmc} by MCMC.`,
  ].join('\n');
}
