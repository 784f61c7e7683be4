import { modelLabel } from '../../engine/labels';
import { capitalised } from '../../text';
import { findingsOfDossier, headlineRisk, ISO_DATES, valueOf } from '../contents';
import { MOST_SHEET_DAYS } from '../limits';
import type { Dossier, Row } from '../types';
import { date, decimal, MONEY } from './cells';
import type { UnitCells } from './units';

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

export function historyRows({ daily }: Dossier, cells: UnitCells): Row[] {
  if (daily === null) return [];
  const { series, volatility } = daily;
  return [...series.values.keys()].slice(-MOST_SHEET_DAYS).map((day) => ({
    Date: date(series.dates?.[day] ?? null),
    ...cells.size(capitalised(cells.moveNoun), series.values[day]),
    ...cells.band({ mean: volatility.mean[day], q05: volatility.q05[day], q95: volatility.q95[day] }),
  }));
}
