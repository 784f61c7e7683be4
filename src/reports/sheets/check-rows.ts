import { isException } from '../../engine/backtest/exceptions';
import { yesOrNo } from '../../tables/table';
import { capitalised } from '../../text';
import { valueOf, type Findings } from '../contents';
import type { Dossier, Outcome, Row } from '../types';
import { date, decimal, SHARE } from './cells';
import type { UnitCells } from './units';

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
