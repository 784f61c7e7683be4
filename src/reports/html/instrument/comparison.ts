import { overlayChart } from '../../../charts/models';
import type { ForecastRecord, Ranking } from '../../../engine/comparison/types';
import { modelLabel } from '../../../engine/labels';
import { PERFORMANCE_NOTE, performanceTable, rankingTable } from '../../../tables/checks';
import { valueOf } from '../../contents';
import { chart } from '../chart';
import { format, note, section, whenAvailable } from '../elements';
import { markup, type Content, type Markup } from '../markup';
import { pageTable } from '../table';
import type { View } from './view';

export function comparisonSections(view: View): Content {
  if (!view.comparison) return null;
  const record = valueOf(view.comparison)?.record;
  const ranked = whenAvailable(view.comparison, (ranking) => [
    markup`<p>${ranking.verdict}</p>`,
    pageTable(rankingTable(ranking.models, view.row)),
    overlay(ranking, view),
  ]);
  return [
    section('Model comparison', view, ranked),
    record && section('Out-of-sample performance', view, performance(record, view)),
  ];
}

function overlay({ models }: Ranking, { row, fit }: View): Markup {
  // The candidates share one distribution and one mean, so the legend leaves them out.
  const curves = models.map(({ model, volatilities }) => ({
    label: modelLabel(model).split(', ')[0],
    model,
    forecast: {
      ...fit.forecast,
      days: volatilities.slice(0, row.daysPerYear).map((mean, i) => ({
        ...fit.forecast.days[i],
        volatility: { ...row.volatility, mean },
      })),
    },
  }));
  return chart(
    {
      description: "Each model's volatility forecast",
      height: 165,
      kind: row,
    },
    (style) => overlayChart({ models: curves, unit: 'annual' }, style),
  );
}

function performance(record: ForecastRecord, { row, figures }: View): Content {
  const { forecasts, firstDate, lastDate, verdict } = record;
  const dates = firstDate ? ` from ${format.date(firstDate)} to ${format.date(lastDate)}` : '';
  return [
    markup`<p>${verdict}</p>`,
    pageTable(performanceTable(record, row)),
    note(
      `${format.count(forecasts, 'forecast')}${dates}, each from earlier ${figures.period.noun}s alone. ${PERFORMANCE_NOTE}`,
    ),
  ];
}
