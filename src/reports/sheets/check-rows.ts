import { isException } from '../../engine/backtest/exceptions';
import type { Backtest, LevelResult } from '../../engine/backtest/types';
import type { HypothesisTest } from '../../engine/diagnostics/types';
import { modelLabel } from '../../engine/labels';
import { capitalised } from '../../text';
import { contenders, valueOf, type Findings } from '../contents';
import type { Dossier, Outcome, Row } from '../types';
import { date, decimal, FINE, SHARE, yesOrNo } from './cells';
import type { UnitCells } from './units';

export function modelRows({ comparison }: Dossier, cells: UnitCells): Row[] {
  const models = valueOf(comparison)?.models ?? [];
  return models.map((candidate) => ({
    Rank: 1 + models.filter(({ bic }) => bic < candidate.bic).length,
    Model: modelLabel(candidate.model),
    Converged: yesOrNo(candidate.converged),
    'Log-likelihood': decimal(candidate.logLikelihood, '0.0'),
    AIC: decimal(candidate.aic, '0.0'),
    BIC: decimal(candidate.bic, '0.0'),
    ...(candidate.probability !== undefined && {
      'Log evidence': decimal(candidate.logEvidence, '0.0'),
      Probability: decimal(candidate.probability, SHARE),
    }),
    ...cells.volatility(`Next-${cells.period.noun} volatility`, candidate.volatilities[0]),
  }));
}

export function recordRows({ comparison }: Dossier, { period }: UnitCells): Row[] {
  return (valueOf(comparison)?.record?.rows ?? []).flatMap(({ label, scores }) =>
    scores.map(({ horizon, ratio, standing }) => ({
      Forecaster: label,
      [`Horizon (${period.noun}s)`]: horizon,
      "Loss over the baseline's": decimal(ratio),
      Standing: standing,
    })),
  );
}

export function backtestRows(dossier: Dossier): Row[] {
  const backtest = valueOf(dossier.backtest);
  if (backtest === null) return [];
  return contenders(backtest).flatMap(({ label, levels, scores }) =>
    levels.map((result) => ({
      Forecaster: label,
      Side: backtest.side,
      ...coverageCells(backtest.period, result),
      QLIKE: decimal(scores.qlike, FINE),
      'Log score': decimal(scores.logScore, FINE),
    })),
  );
}

export function coverageCells(period: Backtest['period'], result: LevelResult): Row {
  const { independence } = result;
  return {
    From: date(period.firstDate),
    To: date(period.lastDate),
    Days: period.count,
    Level: decimal(result.level, SHARE),
    Exceptions: result.exceptions,
    Expected: decimal(result.expected, '0.0'),
    'Basel zone': result.zone,
    'Zone, last 250 days': result.recent.zone,
    ...testCells('Kupiec', result.kupiec),
    ...testCells('Independence', independence.testable ? independence : null),
    ...testCells('Conditional coverage', result.conditionalCoverage),
    ...testCells('ES test', result.expectedShortfall),
  };
}

export function backtestDayRows({ backtest: outcome, daily }: Dossier, cells: UnitCells): Row[] {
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

/** A part that could not be worked out has no rows in its own sheet, so the reason stands among the findings. */
export function findingRows(findings: Findings, parts: Record<string, Outcome<unknown> | null>): Row[] {
  const gaps = Object.entries(parts).flatMap(([part, outcome]) =>
    outcome && 'reason' in outcome ? `No ${part}: ${outcome.reason}` : [],
  );
  const kinds = { warning: findings.warnings, accepted: findings.accepted, note: findings.notes, gap: gaps };
  return Object.entries(kinds).flatMap(([kind, texts]) =>
    texts.map((text) => ({ Warning: text, Kind: kind })),
  );
}

function testCells(name: string, test: HypothesisTest | null): Row {
  return {
    [`${name} statistic`]: decimal(test?.statistic),
    [`${name} p`]: test ? decimal(test.p, FINE) : 'not testable',
  };
}
