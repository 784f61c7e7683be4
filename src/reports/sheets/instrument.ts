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
import {
  correctionsInWords,
  findingsOfDossier,
  ISO_DATES,
  keyForecasts,
  marksOf,
  methodWithSettings,
  sourceOf,
  valueOf,
} from '../contents';
import { MOST_SHEET_DAYS } from '../limits';
import type { Dossier, Row } from '../types';
import { date, labelled } from './cells';
import { backtestDayRows, findingRows } from './check-rows';
import { historyRows, summaryRows } from './forecast-rows';
import { sheetRows } from './table';
import { unitCells } from './units';

export function instrumentSheets(dossier: Dossier): Record<string, Row[]> {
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

function provenanceRow(dossier: Dossier): Row {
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
