import { modelLabel } from '../../engine/labels';
import type { Band } from '../../engine/forecast/types';
import type { RiskFigure } from '../../engine/risk/types';
import { annualised, headlineRisk, keyForecasts, valueOf, warningsOf } from '../contents';
import type { Dossier } from '../types';
import { date, decimal, type Row } from './workbook';

const MONEY = '#,##0';
/** Parameters span many orders of magnitude: omega is about 0.02 in percent, and far less for a calm series. */
const ANY_SIZE = 'General';
/** With every instrument at this length, a sheet is still well inside Excel's million rows. */
export const MOST_DAYS = 10_000;

export function summaryRows(dossier: Dossier): Row[] {
  const { row, fit } = dossier;
  const [{ volatility }] = fit.forecast.days;
  const risk = headlineRisk(dossier);
  return [
    {
      'As of': date(fit.forecast.asOf),
      Model: modelLabel(fit.model),
      'Next-day volatility (annual %)': decimal(annualised(volatility.mean, fit), '0.00'),
      ...bandCells(volatility),
      Side: risk.side,
      '1-day 99% VaR (%)': decimal(risk.var),
      '1-day 99% ES (%)': decimal(risk.es),
      Position: decimal(row.position?.value, MONEY),
      Currency: row.position?.currency,
      '1-day 99% VaR (money)': decimal(row.positionRisk?.var, MONEY),
      '1-day 99% ES (money)': decimal(row.positionRisk?.es, MONEY),
      Warnings: warningsOf(dossier).length,
      Backtest: valueOf(dossier.backtest)?.verdict,
    },
  ];
}

export function forecastRows({ fit, daily }: Dossier): Row[] {
  return (daily ? fit.forecast.days : keyForecasts(fit)).map((day) => ({
    'As of': date(fit.forecast.asOf),
    'Days ahead': day.horizon,
    Date: date(day.date),
    ...bandCells(day.volatility),
    'Volatility (annual %)': decimal(annualised(day.volatility.mean, fit), '0.00'),
  }));
}

export function riskRows({ row: { position }, fit, risk }: Dossier): Row[] {
  return (valueOf(risk) ?? []).map((figure) => ({
    'As of': date(fit.forecast.asOf),
    Side: position?.side ?? 'long',
    'Horizon (days)': figure.horizon,
    Level: decimal(figure.level, '0.0%'),
    'VaR (%)': decimal(figure.var),
    'ES (%)': decimal(figure.es),
    'Plug-in VaR (%)': decimal(figure.plugIn.var),
    'Plug-in ES (%)': decimal(figure.plugIn.es),
    Currency: position?.currency,
    'VaR (money)': decimal(figure.money?.var, MONEY),
    'ES (money)': decimal(figure.money?.es, MONEY),
  }));
}

export function parameterRows({ fit }: Dossier): Row[] {
  return Object.entries(fit.parameters).map(([name, parameter]) => ({
    Parameter: name,
    Estimate: decimal(parameter.estimate, ANY_SIZE),
    'Standard deviation': decimal(parameter.sd, ANY_SIZE),
    '5% quantile': decimal(parameter.q05, ANY_SIZE),
    Median: decimal(parameter.q50, ANY_SIZE),
    '95% quantile': decimal(parameter.q95, ANY_SIZE),
  }));
}

export function ledgerRows({ daily }: Dossier): Row[] {
  return (daily?.ledger.slice(-MOST_DAYS) ?? []).map((day) => ({
    'As of': date(day.asOf),
    Model: modelLabel(day.model),
    Step: day.strategy,
    Converged: day.converged ? 'yes' : 'no',
    ...bandCells(day.volatility),
    ...riskCells(day.risk.filter(({ horizon }) => horizon === 1)),
  }));
}

export function historyRows({ daily }: Dossier): Row[] {
  if (daily === null) return [];
  const { series, volatility } = daily;
  return [...series.values.keys()].slice(-MOST_DAYS).map((day) => ({
    Date: date(series.dates?.[day] ?? null),
    'Return (%)': decimal(series.values[day]),
    ...bandCells({ mean: volatility.mean[day], q05: volatility.q05[day], q95: volatility.q95[day] }),
  }));
}

export function riskCells(figures: Omit<RiskFigure, 'horizon'>[]): Row {
  return Object.fromEntries(
    figures.flatMap(({ level, ...figure }) => [
      [`1-day ${100 * level}% VaR (%)`, decimal(figure.var)],
      [`1-day ${100 * level}% ES (%)`, decimal(figure.es)],
    ]),
  );
}

function bandCells({ mean, q05, q95 }: Pick<Band, 'mean' | 'q05' | 'q95'>): Row {
  return {
    'Volatility (daily %)': decimal(mean),
    '5% quantile (daily %)': decimal(q05),
    '95% quantile (daily %)': decimal(q95),
  };
}
