import { rankModels } from '../../engine/comparison/ranking';
import type { Comparison, ForecastRecord } from '../../engine/comparison/types';
import { prefixed } from '../../engine/findings/words';
import { modelLabel } from '../../engine/labels';
import type { Fit } from '../../engine/summary/types';
import type { Warning } from '../../engine/types';
import { PERFORMANCE_NOTE, performanceTable, rankingTable } from '../../tables/checks';
import { plural } from '../../text';
import { block, wrap } from './layout';
import { tableText } from './table';
import { kindOfFit, unitsOfFit } from './units';

export function rankingText(models: Comparison['models']): string {
  return block(
    'Fit to the whole series',
    tableText(rankingTable(rankModels({ models }), kindOfFit(models[0]), 'daily')),
  );
}

export function recordText(record: ForecastRecord | null, fit: Fit): string[] {
  if (!record) return ['The series is too short to judge the models by their forecasts out of sample.'];
  const { forecasts, firstDate, lastDate, verdict } = record;
  const { period } = unitsOfFit(fit);
  const dates = firstDate ? ` from ${firstDate} to ${lastDate}` : '';
  return [
    block(
      `Out-of-sample performance: ${plural(forecasts, 'forecast')}${dates}, each from earlier ${period.noun}s alone`,
      tableText(performanceTable(record, kindOfFit(fit))),
      wrap(PERFORMANCE_NOTE, '  '),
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
