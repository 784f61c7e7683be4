import { modelLabel } from '../../engine/labels';
import {
  correctionsInWords,
  findingsOfDossier,
  ISO_DATES,
  marksOf,
  methodWithSettings,
  sourceOf,
  valueOf,
} from '../contents';
import type { Dossier, Row } from '../types';
import { date, labelled } from './cells';
import {
  backtestDayRows,
  backtestRows,
  diagnosticRows,
  findingRows,
  modelRows,
  recordRows,
} from './check-rows';
import {
  forecastRows,
  historyRows,
  ledgerRows,
  parameterRows,
  riskRows,
  summaryRows,
  termRows,
} from './forecast-rows';
import { unitCells } from './units';

export function instrumentSheets(dossier: Dossier): Record<string, Row[]> {
  const { row, risk, comparison, backtest, diagnostics } = dossier;
  const cells = unitCells(row);
  return labelled(
    { Instrument: row.name, Marks: marksOf(row).join(', ') },
    {
      Summary: summaryRows(dossier, cells),
      Forecast: forecastRows(dossier, cells),
      Terms: termRows(dossier, cells),
      Risk: riskRows(dossier, cells),
      Parameters: parameterRows(dossier),
      Models: modelRows(dossier, cells),
      Record: recordRows(dossier, cells),
      Backtest: backtestRows(dossier),
      Diagnostics: diagnosticRows(dossier),
      Warnings: findingRows(findingsOfDossier(dossier, ISO_DATES), {
        risk,
        comparison,
        backtest,
        diagnostics,
      }),
      Provenance: [provenanceRow(dossier)],
      Ledger: ledgerRows(dossier, cells),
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
