import type { Comparison, ForecastRecord } from '../../engine/comparison/types';
import { prefixed } from '../../engine/findings/words';
import { modelLabel } from '../../engine/labels';
import type { Fit } from '../../engine/summary/types';
import type { Warning } from '../../engine/types';
import { plural } from '../../text';
import { block, table, tableOf, wrap } from './layout';
import { fixed } from './numbers';
import { unitsOfFit } from './units';

export function rankingText(models: Comparison['models']): string {
  const { period, unit, volatility } = unitsOfFit(models[0]);
  const rows = models.map((fit) => ({
    '<Model': modelLabel(fit.model),
    BIC: fixed(fit.bic, 1),
    AIC: fixed(fit.aic, 1),
    'Log-likelihood': fixed(fit.logLikelihood, 1),
    'Log evidence': fixed(fit.logEvidence, 1),
    Probability: `${fixed(100 * fit.probability, 1)}%`,
    [`Next ${period.noun}, ${unit}`]: volatility(fit.forecast.days[0].volatility.mean),
    '<': fit.converged ? '' : 'not converged',
  }));
  return block('Fit to the whole series', tableOf(rows));
}

export function recordText(record: ForecastRecord | null, fit: Fit): string[] {
  if (!record) return ['The series is too short to judge the models by their forecasts out of sample.'];
  const { forecasts, firstDate, lastDate, horizons, rows, verdict } = record;
  const { period } = unitsOfFit(fit);
  const dates = firstDate ? ` from ${firstDate} to ${lastDate}` : '';
  return [
    block(
      `Record out of sample: ${plural(forecasts, 'forecast')}${dates}, each from earlier ${period.noun}s alone`,
      table(
        ['<Forecaster', ...horizons.map((horizon) => `<${plural(horizon, period.noun)}`)],
        rows.map(({ label, scores }) => [
          label,
          ...scores.map(({ ratio, standing }) => `${fixed(ratio, 2)} ${standing}`),
        ]),
      ),
      wrap(
        "Each figure is the loss (QLIKE) over the baseline's: lower is better. Noise means that a test cannot tell it from the best.",
        '  ',
      ),
    ),
    wrap(verdict),
  ];
}

/** A finding that every model has is given once, and any other after its model's name. */
export function modelFindings(models: Comparison['models']): Warning[] {
  const isCommon = ({ message }: Warning): boolean =>
    models.every((fit) => fit.warnings.some((each) => each.message === message));
  return [
    ...models[0].warnings.filter(isCommon),
    ...models.flatMap(({ model, warnings }) =>
      warnings.filter((found) => !isCommon(found)).map((found) => prefixed(`${modelLabel(model)}: `, found)),
    ),
  ];
}
