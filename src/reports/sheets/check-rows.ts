import type { HypothesisTest } from '../../engine/diagnostics/types';
import { modelLabel } from '../../engine/labels';
import { contenders, valueOf } from '../contents';
import type { Dossier } from '../types';
import { riskCells } from './forecast-rows';
import { date, decimal, type Row } from './workbook';

const FINE = '0.0000';

export function modelRows({ comparison }: Dossier): Row[] {
  return (valueOf(comparison)?.models ?? []).map((candidate, position) => ({
    Rank: position + 1,
    Model: modelLabel(candidate.model),
    Converged: candidate.converged ? 'yes' : 'no',
    'Log-likelihood': decimal(candidate.logLikelihood, '0.0'),
    AIC: decimal(candidate.aic, '0.0'),
    BIC: decimal(candidate.bic, '0.0'),
    'Log evidence': decimal(candidate.logEvidence, '0.0'),
    Probability: decimal(candidate.probability, '0.0%'),
    'Next-day volatility (daily %)': decimal(candidate.forecast.days[0].volatility.mean),
  }));
}

export function backtestRows(dossier: Dossier): Row[] {
  const backtest = valueOf(dossier.backtest);
  if (backtest === null) return [];
  return contenders(backtest).flatMap(({ label, levels, scores }) =>
    levels.map((result) => ({
      Forecaster: label,
      From: date(backtest.period.firstDate),
      To: date(backtest.period.lastDate),
      Days: backtest.period.count,
      Level: decimal(result.level, '0.0%'),
      Exceptions: result.exceptions,
      Expected: decimal(result.expected, '0.0'),
      'Basel zone': result.zone,
      'Zone, last 250 days': result.recent.zone,
      ...testCells('Kupiec', result.kupiec),
      ...testCells('Independence', result.independence),
      ...testCells('Conditional coverage', result.conditionalCoverage),
      ...testCells('ES test', result.expectedShortfall),
      QLIKE: decimal(scores.qlike, FINE),
      'Log score': decimal(scores.logScore, FINE),
    })),
  );
}

export function backtestDayRows({ backtest }: Dossier): Row[] {
  return (valueOf(backtest)?.days ?? []).map((day) => ({
    Date: date(day.date),
    Converged: day.converged ? 'yes' : 'no',
    'Return (%)': decimal(day.return),
    'Volatility (daily %)': decimal(day.volatility),
    ...riskCells(day.risk),
    'Highest level exceeded': decimal(day.risk.findLast((risk) => -day.return > risk.var)?.level, '0.0%'),
  }));
}

export function diagnosticRows({ diagnostics }: Dossier): Row[] {
  return (valueOf(diagnostics)?.tests ?? []).map((check) => ({
    Test: check.label,
    Statistic: decimal(check.statistic),
    'Degrees of freedom': check.degreesOfFreedom,
    'p-value': decimal(check.p, FINE),
    Result: check.passed ? 'passed' : 'failed',
    Reading: check.reading,
  }));
}

function testCells(name: string, { statistic, p }: HypothesisTest): Row {
  return { [`${name} statistic`]: decimal(statistic), [`${name} p`]: decimal(p, FINE) };
}
