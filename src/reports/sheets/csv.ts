import Papa from 'papaparse';
import { modelLabel } from '../../engine/labels';
import type { RiskFigure } from '../../engine/risk/types';
import { annualised, keyForecasts, marksOf, methodWithSettings, sourceOf, warningsOf } from '../contents';
import type { InstrumentSummary, Report } from '../types';

type Fields = Record<string, string | number | boolean | null | undefined>;

/** Every parameter of any model, so that the columns are the same in every report. */
const PARAMETERS = [
  'mu',
  'omega',
  'alpha',
  'alpha2',
  'alpha3',
  'gamma',
  'beta',
  'beta2',
  'beta3',
  'nu',
  'xi',
];
/** Without it, Excel reads UTF-8 as the machine's legacy encoding. */
const BYTE_ORDER_MARK = '\uFEFF';
/** Some spreadsheets skip leading space before they look for a formula. */
const FORMULA = /^(\s*[=+\-@]|[\t\r])/;

/** One row an instrument. */
export function renderCsv({ instruments }: Report): string {
  const rows = instruments.map((instrument) => ({
    ...stateFields(instrument),
    ...forecastFields(instrument),
    ...riskFields(instrument),
    ...Object.fromEntries(PARAMETERS.map((name) => [name, instrument.fit.parameters[name]?.estimate])),
    ...provenanceFields(instrument),
    warnings: warningsOf(instrument).join(' | '),
  }));
  // Where the list separator is a semicolon or a tab, an unquoted one would start a cell of its own.
  const quotes = (value: unknown): boolean => typeof value === 'string' && /[;\t]/.test(value);
  return `${BYTE_ORDER_MARK}${Papa.unparse(rows, { escapeFormulae: FORMULA, quotes })}\r\n`;
}

function stateFields(instrument: InstrumentSummary): Fields {
  const { row, fit } = instrument;
  return {
    name: row.name,
    as_of: fit.forecast.asOf,
    status: row.status,
    converged: fit.converged,
    marks: marksOf(instrument).join(', '),
    model: modelLabel(fit.model),
  };
}

function forecastFields({ fit }: InstrumentSummary): Fields {
  const [next, ...later] = keyForecasts(fit);
  return {
    forecast_date: next.date,
    volatility_annual_pct: annualised(next.volatility.mean, fit),
    volatility_daily_pct: next.volatility.mean,
    volatility_daily_q05_pct: next.volatility.q05,
    volatility_daily_q95_pct: next.volatility.q95,
    ...Object.fromEntries(
      later.map((day) => [`volatility_daily_day${day.horizon}_pct`, day.volatility.mean]),
    ),
  };
}

function riskFields({ row: { position, positionRisk }, fit }: InstrumentSummary): Fields {
  const column = (measure: 'var' | 'es', figure: RiskFigure): [string, number] => [
    `${measure}_${figure.horizon}d_${Math.round(1000 * figure.level) / 10}_long_pct`.replace('.', '_'),
    figure[measure],
  ];
  return {
    ...Object.fromEntries(fit.risk.flatMap((figure) => [column('var', figure), column('es', figure)])),
    position_value: position?.value,
    position_side: position?.side,
    position_currency: position?.currency,
    position_var_1d_99: positionRisk?.var,
    position_es_1d_99: positionRisk?.es,
  };
}

function provenanceFields(instrument: InstrumentSummary): Fields {
  const { series, model, provenance } = instrument.fit;
  return {
    ...sourceOf(instrument),
    data_hash: provenance.dataHash,
    first_date: series.firstDate,
    returns: series.count,
    prior: model.prior,
    method: methodWithSettings(provenance.settings),
    seed: provenance.settings.seed,
    version: provenance.version,
  };
}
