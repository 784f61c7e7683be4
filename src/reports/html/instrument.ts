import type { Backtest } from '../../engine/backtest/types';
import type { Diagnostics } from '../../engine/diagnostics/types';
import { modelLabel } from '../../engine/labels';
import { parameterSymbol } from '../../format';
import { keyForecasts, methodWithSettings, sourceOf, warningsOf } from '../contents';
import type { Dossier } from '../types';
import { backtestSection, comparisonSection, diagnosticsSection } from './check-sections';
import { forecastSection, parameterSection, riskColumns, riskSection } from './forecast-sections';
import { instrumentSummary } from './instrument-summary';
import { markup, type Content, type Markup } from './markup';
import {
  annualPercent,
  asOf,
  band,
  bullets,
  definitions,
  format,
  labelWithoutMean,
  marks,
  nameOf,
  section,
  table,
  whenAvailable,
} from './parts';

export function anchorOf({ row }: Dossier): string {
  return `instrument-${row.id}`;
}

export function instrumentInFull(dossier: Dossier): Markup {
  return markup`<article class="full" id="${anchorOf(dossier)}">${[
    heading(dossier),
    instrumentSummary(dossier),
    forecastSection(dossier),
    riskSection(dossier),
    parameterSection(dossier),
    comparisonSection(dossier),
    diagnosticsSection(dossier),
    backtestSection(dossier),
    section('Provenance', dossier, definitions(provenance(dossier))),
  ]}</article>\n`;
}

/** The same figures and findings in a third of a page. */
export function instrumentCondensed(dossier: Dossier): Markup {
  const warnings = warningsOf(dossier);
  return markup`<article class="condensed" id="${anchorOf(dossier)}">${[
    heading(dossier),
    markup`<div class="side-by-side">${smallTables(dossier).map((each) => markup`<div>${each}</div>`)}</div>`,
    definitions({
      Warnings: warnings.length > 0 && bullets(warnings, 'against'),
      Models: whenAvailable(dossier.comparison, ({ verdict }) => verdict),
      Backtest: whenAvailable(dossier.backtest, backtestInWords),
      Diagnostics: whenAvailable(dossier.diagnostics, diagnosticsInWords),
      Provenance: Object.entries(provenance(dossier)).map(([term, text]) => `${term}: ${text}. `),
    }),
  ]}</article>\n`;
}

function heading(dossier: Dossier): Markup {
  return markup`<header class="instrument"><h2>${nameOf(dossier)}</h2><p>${modelLabel(dossier.fit.model)} · as of ${asOf(dossier)}${marks(dossier)}</p></header>`;
}

function provenance(dossier: Dossier): Record<string, string> {
  const { series, model, provenance: made } = dossier.fit;
  const source = sourceOf(dossier);
  const dates = series.firstDate
    ? `${format.date(series.firstDate)} to ${format.date(series.lastDate)}`
    : 'undated';
  return {
    File: source.file,
    Series: `${source.series}, ${format.count(series.count, 'return')}, ${dates}`,
    'Data hash': made.dataHash,
    Model: `${labelWithoutMean(model)}; ${model.mean} mean; ${made.settings.method === 'mle' ? 'no' : model.prior} prior`,
    Method: `${methodWithSettings(made.settings)}; seed ${made.settings.seed}; ${dossier.fit.converged ? 'converged' : 'not converged'}`,
    Version: `Volcast ${made.version}`,
  };
}

function smallTables({ fit, row, risk }: Dossier): Content[] {
  const annual = (value: number): string => annualPercent(value, fit);
  const [horizon, ...figures] = riskColumns(null);
  return [
    table(keyForecasts(fit), [
      { heading: 'Days ahead', kind: 'label', cell: (day) => day.horizon },
      { heading: 'Annual vol.', cell: (day) => annual(day.volatility.mean) },
      { heading: '90% band', cell: (day) => band(day.volatility, annual) },
    ]),
    whenAvailable(risk, (rows) =>
      table(rows, [{ ...horizon, heading: `Loss, ${row.position?.side ?? 'long'}` }, ...figures]),
    ),
    table(Object.entries(fit.parameters), [
      { heading: 'Parameter', kind: 'label', cell: ([name]) => parameterSymbol(name) },
      { heading: 'Estimate', cell: ([, { estimate }]) => format.significant(estimate) },
      { heading: 'Std. dev.', cell: ([, { sd }]) => format.significant(sd, 2) },
    ]),
  ];
}

function backtestInWords({ verdict, baselines }: Backtest): string {
  const records = baselines.map(
    ({ label, levels }) => `${label} had ${levels[levels.length - 1].exceptions}`,
  );
  return `${verdict} ${records.join('. ')}.`;
}

function diagnosticsInWords({ tests }: Diagnostics): string {
  const failed = tests.filter(({ passed }) => !passed);
  if (failed.length === 0) return 'Every test of the residuals passed.';
  return failed.map(({ label, reading }) => `Failed: ${label}. ${reading}`).join(' ');
}
