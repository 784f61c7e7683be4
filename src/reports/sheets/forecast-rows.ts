import { modelLabel } from '../../engine/labels';
import { capitalised } from '../../text';
import { findingsOfDossier, headlineRisk, ISO_DATES, keyForecasts, valueOf } from '../contents';
import { MOST_SHEET_DAYS } from '../limits';
import type { Dossier, Row } from '../types';
import { date, decimal, MONEY, SHARE, yesOrNo } from './cells';
import type { UnitCells } from './units';

/** Parameters span many orders of magnitude: omega is about 0.02 in percent, and far less for a calm series. */
const ANY_SIZE = 'General';

export function summaryRows(dossier: Dossier, cells: UnitCells): Row[] {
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

export function forecastRows({ fit, daily }: Dossier, cells: UnitCells): Row[] {
  return (daily ? fit.forecast.days : keyForecasts(fit)).map((day) => ({
    'As of': date(fit.forecast.asOf),
    [`${capitalised(cells.period.noun)}s ahead`]: day.horizon,
    Date: date(day.date),
    ...cells.band(day.volatility),
    ...cells.annual('Volatility', day.volatility.mean),
  }));
}

export function termRows({ fit }: Dossier, cells: UnitCells): Row[] {
  return fit.forecast.terms.map(({ horizon, volatility, realised }) => ({
    'As of': date(fit.forecast.asOf),
    [`Over the next ${cells.period.noun}s`]: horizon,
    ...cells.annual('Volatility', volatility.mean),
    ...cells.annual('5% quantile', volatility.q05),
    ...cells.annual('95% quantile', volatility.q95),
    ...cells.annual('May turn out: 5% quantile', realised.q05),
    ...cells.annual('May turn out: median', realised.q50),
    ...cells.annual('May turn out: 95% quantile', realised.q95),
  }));
}

export function riskRows({ row: { position }, fit, risk }: Dossier, cells: UnitCells): Row[] {
  return (valueOf(risk) ?? []).map((figure) => ({
    'As of': date(fit.forecast.asOf),
    Side: position?.side ?? 'long',
    [`Horizon (${cells.period.noun}s)`]: figure.horizon,
    Level: decimal(figure.level, SHARE),
    ...cells.shares('', figure),
    ...cells.size('VaR', figure.var),
    ...cells.size('ES', figure.es),
    ...cells.size('Plug-in VaR', figure.plugIn.var),
    ...cells.size('Plug-in ES', figure.plugIn.es),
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

export function ledgerRows({ daily }: Dossier, cells: UnitCells): Row[] {
  return (daily?.ledger.slice(-MOST_SHEET_DAYS) ?? []).map((day) => ({
    'As of': date(day.asOf),
    Model: modelLabel(day.model),
    Step: day.strategy,
    Converged: yesOrNo(day.converged),
    ...cells.band(day.volatility),
    ...cells.tails(day.risk.filter(({ horizon }) => horizon === 1)),
  }));
}

export function historyRows({ daily }: Dossier, cells: UnitCells): Row[] {
  if (daily === null) return [];
  const { series, volatility } = daily;
  return [...series.values.keys()].slice(-MOST_SHEET_DAYS).map((day) => ({
    Date: date(series.dates?.[day] ?? null),
    ...cells.size(capitalised(cells.moveNoun), series.values[day]),
    ...cells.band({ mean: volatility.mean[day], q05: volatility.q05[day], q95: volatility.q95[day] }),
  }));
}
