import { periodName } from '../../engine/calendar/periods';
import { modelLabel } from '../../engine/labels';
import { isActualException, isException, limitUses, recordedBacktest } from '../../engine/portfolio/ledger';
import type { RiskFigure } from '../../engine/risk/types';
import { unitScale } from '../../format';
import { positionColumns } from '../../tables/positions';
import { findingsOf, ISO_DATES, marksOf, methodWithSettings, sourceOf } from '../contents';
import type { BookDossier, BookSubject, CsvRow, Digest, Subject } from '../types';
import { LATER_DAYS, riskColumn } from './columns';

/** What the columns that end in `_pct` are in, which is the unit of the JSON. */
const UNITS = {
  price: 'percent log return',
  percent: 'percentage points',
  'basis-points': 'basis points',
  plain: 'points',
};

function stateFields(row: Subject | BookSubject): CsvRow {
  const { warnings, accepted, notes } = findingsOf(row, ISO_DATES);
  return {
    name: row.name,
    status: row.status,
    marks: marksOf(row).join(', '),
    warnings: warnings.join(' | '),
    accepted: accepted.join(' | '),
    notes: notes.join(' | '),
  };
}

function riskFields(figures: RiskFigure[], ending: string): CsvRow {
  return Object.fromEntries(
    figures.flatMap((figure) =>
      (['var', 'es'] as const).map((measure) => [
        riskColumn(measure, figure.horizon, figure.level, ending),
        figure[measure],
      ]),
    ),
  );
}

export function instrumentRows(digest: Digest): CsvRow[] {
  const { row, series, provenance, volatilities, heldRisk } = digest;
  const { volatility, position, positionRisk, daysPerYear } = row;
  return [
    {
      ...stateFields(row),
      kind: 'instrument',
      as_of: series.lastDate,
      converged: row.converged,
      model: modelLabel(row.model),
      choice: digest.choice,
      unit: UNITS[row.levelUnit ?? 'price'],
      period: periodName(daysPerYear),
      periods_per_year: daysPerYear,
      forecast_date: digest.nextDate,
      volatility_annual_pct: volatility.mean * unitScale('annual', daysPerYear),
      volatility_daily_pct: volatility.mean,
      volatility_daily_q05_pct: volatility.q05,
      volatility_daily_q95_pct: volatility.q95,
      ...Object.fromEntries(
        LATER_DAYS.map((day) => [`volatility_daily_day${day}_pct`, volatilities[day - 1]]),
      ),
      ...riskFields(digest.risk, 'long_pct'),
      position_value: position?.value,
      position_side: position?.side,
      position_currency: position?.currency,
      position_dv01: position?.dv01,
      position_var_1d_99: positionRisk?.var,
      position_es_1d_99: positionRisk?.es,
      held_var_1d_99: heldRisk?.var,
      held_es_1d_99: heldRisk?.es,
      ...digest.estimates,
      ...sourceOf(row),
      data_hash: provenance.dataHash,
      first_date: series.firstDate,
      returns: series.count,
      prior: row.model.prior,
      method: methodWithSettings(provenance.settings),
      seed: provenance.settings.seed,
      version: provenance.version,
    },
  ];
}

type RecordedBook = Pick<BookDossier, 'row' | 'risk' | 'fund' | 'run' | 'ledger'>;

function recordFields({ row, risk: { asOf, change }, run, ledger }: RecordedBook): CsvRow {
  const close = run ? ledger.find((each) => each.asOf === asOf) : undefined;
  return {
    revision: run?.revision,
    signed_by: run?.signOff?.by,
    signed_at: run?.signOff?.at,
    hypothetical_pnl: run?.pnl?.profit,
    actual_pnl: run?.actual,
    exception: close?.outcome && isException(close),
    actual_exception: close?.outcome && close.actual !== undefined ? isActualException(close) : null,
    var_change_trades: change?.trades,
    var_change_market: change?.market,
    basel_zone: recordedBacktest(ledger).zone,
    breaches: row.breaches.join(' | '),
  };
}

function fundFields({ risk, fund }: RecordedBook): CsvRow {
  const { nav, benchmark, rules } = fund ?? {};
  const failed = rules?.checks.filter(({ breached, consequence }) => breached && !consequence);
  return {
    nav,
    var_pct_of_nav: nav && (100 * risk.headline.var) / nav,
    benchmark: benchmark?.name,
    benchmark_beta: benchmark?.beta,
    tracking_error_pct: benchmark?.trackingError,
    relative_var: benchmark?.relativeVar,
    rules: rules?.name,
    rules_failed: failed?.map(({ id }) => id).join(' | '),
  };
}

/** The book, then its positions. These are named after both, so that a name still finds the instrument's own row. */
export function bookRows(book: RecordedBook): CsvRow[] {
  const { row, risk } = book;
  const state = stateFields(row);
  const shared = {
    book: row.name,
    status: state.status,
    marks: state.marks,
    position_currency: risk.currency,
  };
  const whole = {
    ...state,
    ...shared,
    kind: 'book',
    as_of: risk.asOf,
    file: row.path,
    gross: risk.gross,
    net: risk.net,
    volatility_money: risk.volatility.mean,
    ...riskFields(risk.risk, 'money'),
    var_limit: row.limits.var,
    es_limit: row.limits.es,
    limit_used: limitUses(risk.headline, row.limits)[0]?.share,
    var_change: risk.change?.total,
    historical_var: risk.challengers?.[0].var,
    ewma_var: risk.challengers?.[1].var,
    stressed_var: risk.stressed?.var,
    stressed_es: risk.stressed?.es,
    ...recordFields(book),
    ...fundFields(book),
  };
  const columns = positionColumns(risk);
  const parts = risk.positions.map((position) => ({
    ...shared,
    name: `${row.name} / ${position.instrument}`,
    kind: 'position',
    ...(Object.fromEntries(
      columns.flatMap(({ csv, value }) => (csv ? [[csv, value(position)]] : [])),
    ) as CsvRow),
  }));
  return [whole, ...parts];
}
