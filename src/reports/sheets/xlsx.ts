import { modelLabel } from '../../engine/labels';
import { isCondensed, marksOf, methodWithSettings, sourceOf, valueOf, warningsOf } from '../contents';
import { CONDENSED_NOTE, TERMS } from '../notes';
import type { Dossier, Report } from '../types';
import { backtestDayRows, backtestRows, diagnosticRows, modelRows } from './check-rows';
import {
  forecastRows,
  historyRows,
  ledgerRows,
  MOST_DAYS,
  parameterRows,
  riskRows,
  summaryRows,
} from './forecast-rows';
import { date, writeWorkbook, type Row } from './workbook';

const SHEETS: Record<string, (dossier: Dossier) => Row[]> = {
  Summary: summaryRows,
  Forecast: forecastRows,
  Risk: riskRows,
  Parameters: parameterRows,
  Models: modelRows,
  Backtest: backtestRows,
  Diagnostics: diagnosticRows,
  Warnings: warningRows,
  Provenance: provenanceRows,
  Ledger: ledgerRows,
  Returns: historyRows,
  'Backtest days': backtestDayRows,
};

/** One sheet a topic, with every row naming its instrument, so that any sheet can be filtered or pivoted. */
export function renderXlsx(report: Report<Dossier>): Uint8Array {
  const sheets = Object.entries(SHEETS).map(([name, rowsOf]): [string, Row[]] => [
    name,
    report.instruments.flatMap((dossier) => {
      const identity = { Instrument: dossier.row.name, Marks: marksOf(dossier).join(', ') };
      return rowsOf(dossier).map((row) => ({ ...identity, ...row }));
    }),
  ]);
  const notes = Object.entries({
    Created: report.createdAt,
    Scope: isCondensed(report)
      ? CONDENSED_NOTE
      : `Returns and Ledger hold each instrument's latest ${MOST_DAYS} days at most.`,
    ...TERMS,
  });
  return writeWorkbook(
    { ...Object.fromEntries(sheets), Notes: notes.map(([term, text]) => ({ Term: term, Meaning: text })) },
    report.createdAt,
  );
}

/** A part that could not be worked out has no rows in its own sheet, so the reason stands here. */
function warningRows(dossier: Dossier): Row[] {
  const { risk, comparison, backtest, diagnostics } = dossier;
  const gaps = Object.entries({ risk, comparison, backtest, diagnostics }).flatMap(([part, outcome]) =>
    'reason' in outcome ? [`No ${part}: ${outcome.reason}`] : [],
  );
  return [...warningsOf(dossier), ...gaps].map((warning) => ({ Warning: warning }));
}

function provenanceRows(dossier: Dossier): Row[] {
  const { series, model, provenance } = dossier.fit;
  const source = sourceOf(dossier);
  return [
    {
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
      'Backtest method': valueOf(dossier.backtest)?.method,
      Seed: provenance.settings.seed,
      Version: provenance.version,
    },
  ];
}
