import { isException } from '../../engine/backtest/exceptions';
import { modelLabel } from '../../engine/labels';
import {
  coverageTable,
  diagnosticsTable,
  forecastersOf,
  performanceTable,
  rankingTable,
} from '../../tables/checks';
import {
  forecastTable,
  parameterTable,
  pastForecastTable,
  riskTable,
  termTable,
} from '../../tables/forecast';
import { yesOrNo } from '../../tables/table';
import { capitalised } from '../../text';
import {
  correctionsInWords,
  findingsOfDossier,
  ISO_DATES,
  keyForecasts,
  marksOf,
  methodWithSettings,
  sourceOf,
  valueOf,
  headlineRisk,
  type Findings,
} from '../contents';
import { MOST_SHEET_DAYS } from '../limits';
import type { Dossier, SheetRow, Attempt } from '../types';
import { date, labelled, decimal, MONEY, SHARE } from './cells';
import { sheetRows } from './table';
import { unitCells, type UnitCells } from './units';

export function instrumentSheets(dossier: Dossier): Record<string, SheetRow[]> {
  const { row, fit, daily, risk, comparison, backtest, diagnostics } = dossier;
  const { forecast } = fit;
  const [ranking, tested] = [valueOf(comparison), valueOf(backtest)];
  const held = {
    'As of': date(forecast.asOf),
    Side: row.position?.side ?? 'long',
    Currency: row.position?.currency,
  };
  const cells = unitCells(row);
  return labelled(
    { Instrument: row.name, Marks: marksOf(row).join(', ') },
    {
      Summary: summaryRows(dossier, cells),
      Forecast: sheetRows(forecastTable(forecast, daily ? forecast.days : keyForecasts(fit), row)),
      Terms: sheetRows(termTable(forecast, forecast.terms, row)),
      Risk: sheetRows(riskTable(valueOf(risk) ?? [], row), held),
      Parameters: sheetRows(parameterTable(fit)),
      Models: sheetRows(rankingTable(ranking?.models ?? [], row, 'daily')),
      Record: ranking?.record ? sheetRows(performanceTable(ranking.record, row)) : [],
      Backtest: tested
        ? sheetRows(coverageTable(forecastersOf(tested), tested.period, row), { Side: tested.side })
        : [],
      Diagnostics: sheetRows(diagnosticsTable(valueOf(diagnostics) ?? { tests: [] })),
      Warnings: findingRows(findingsOfDossier(dossier, ISO_DATES), {
        risk,
        comparison,
        backtest,
        diagnostics,
      }),
      Provenance: [provenanceRow(dossier)],
      Ledger: sheetRows(pastForecastTable(daily?.ledger.slice(-MOST_SHEET_DAYS) ?? [], row, 'daily')),
      Returns: historyRows(dossier, cells),
      'Backtest days': backtestDayRows(dossier, cells),
    },
  );
}

function provenanceRow(dossier: Dossier): SheetRow {
  const { row, fit, backtest } = dossier;
  const { series, model, provenance } = fit;
  const source = sourceOf(row);
  const tested = valueOf(backtest);
  return {
    File: source.file,
    Series: source.series,
    'Data hash': provenance.dataHash,
    'First return': date(series.firstDate),
    'Last return': date(series.lastDate),
    Returns: series.count,
    Model: modelLabel(model),
    Mean: model.mean,
    Prior: model.prior,
    Method: methodWithSettings(provenance.settings),
    'Backtest method': tested?.method,
    Seed: provenance.settings.seed,
    Version: provenance.version,
    Corrections: correctionsInWords(dossier, ISO_DATES),
    'Backtest fitted every': tested && (tested.refitEvery ?? 1),
  };
}

function summaryRows(dossier: Dossier, cells: UnitCells): SheetRow[] {
  const { row, fit } = dossier;
  const { position } = row;
  const [{ volatility }] = fit.forecast.days;
  const risk = headlineRisk(dossier);
  const backtest = valueOf(dossier.backtest);
  const headline = `1-${cells.period.noun} 99% `;
  return [
    {
      'As of': date(fit.forecast.asOf),
      Model: modelLabel(fit.model),
      ...cells.annual(`Next-${cells.period.noun} volatility`, volatility.mean),
      ...cells.band(volatility),
      Side: position?.side ?? 'long',
      ...cells.shares(headline, risk),
      ...cells.size(`${headline}VaR`, risk?.var),
      ...cells.size(`${headline}ES`, risk?.es),
      ...(position?.dv01 === undefined
        ? { Position: decimal(position?.value, MONEY) }
        : { DV01: decimal(position.dv01, MONEY) }),
      Currency: position?.currency,
      [`${headline}VaR (money)`]: decimal(risk?.money?.var, MONEY),
      [`${headline}ES (money)`]: decimal(risk?.money?.es, MONEY),
      Warnings: findingsOfDossier(dossier, ISO_DATES).warnings.length,
      'Basel zone': backtest?.headline.zone,
      Backtest: backtest?.verdict,
      Choice: fit.choice,
    },
  ];
}

function historyRows({ daily }: Dossier, cells: UnitCells): SheetRow[] {
  if (daily === null) return [];
  const { series, volatility } = daily;
  return [...series.values.keys()].slice(-MOST_SHEET_DAYS).map((day) => ({
    Date: date(series.dates?.[day] ?? null),
    ...cells.size(capitalised(cells.moveNoun), series.values[day]),
    ...cells.band({ mean: volatility.mean[day], q05: volatility.q05[day], q95: volatility.q95[day] }),
  }));
}

function backtestDayRows({ backtest: outcome, daily }: Dossier, cells: UnitCells): SheetRow[] {
  const backtest = daily && valueOf(outcome);
  return (backtest?.days ?? []).map((day) => ({
    Date: date(day.date),
    Converged: yesOrNo(day.converged),
    ...cells.size(capitalised(cells.moveNoun), day.return),
    ...cells.volatility('Volatility', day.volatility),
    ...cells.tails(day.risk),
    'Highest level exceeded': decimal(
      day.risk.findLast(({ level }) => isException(day, level, backtest?.side))?.level,
      SHARE,
    ),
  }));
}

/** A part that could not be calculated has no rows in its own sheet, so the reason stands among the findings. */
export function findingRows(findings: Findings, parts: Record<string, Attempt<unknown> | null>): SheetRow[] {
  const gaps = Object.entries(parts).flatMap(([part, outcome]) =>
    outcome && 'reason' in outcome ? `No ${part}: ${outcome.reason}` : [],
  );
  const kinds = { warning: findings.warnings, accepted: findings.accepted, note: findings.notes, gap: gaps };
  return Object.entries(kinds).flatMap(([kind, texts]) =>
    texts.map((text) => ({ Warning: text, Kind: kind })),
  );
}
