import type { RiskDetail, RiskRequest, WhatIf } from '../../engine/risk/types';
import { CAP_NOTE } from '../../reports/notes';
import { capitalised } from '../../text';
import { volatilityInWords } from './forecast';
import { block, tableOf, wrap } from './layout';
import { fixed, level, money } from './numbers';
import type { Units } from './units';

type Held = Pick<RiskRequest, 'side' | 'dv01'>;

/** Whoever owns a bond is short of its yield, so a level's position is named by the move that it loses on. */
function positionInWords({ side = 'long' }: Held, { isLevel }: Units): string {
  return isLevel ? `a position that loses on a ${side === 'long' ? 'fall' : 'rise'}` : `a ${side} position`;
}

/** A price's loss as a share of the position, and a level's in its unit. */
export const lossOf = (figure: RiskDetail, measure: 'var' | 'es'): number =>
  (figure.share ?? figure)[measure];

export const capMark = ({ share }: RiskDetail): string => (share?.capped ? 'capped' : '');

export const capNote = (figures: RiskDetail[]): string => (figures.some(capMark) ? wrap(CAP_NOTE, '  ') : '');

export function riskText(figures: RiskDetail[], held: Held, units: Units): string {
  const loss = units.isLevel ? `in ${units.unit}` : 'in % of the position';
  return block(`Risk of ${positionInWords(held, units)} (loss ${loss})`, riskTable(figures, units));
}

export function whatIfText({ movePercent, volatility, risk }: WhatIf, units: Units): string {
  const move = units.withUnit(units.size(movePercent));
  return block(
    `After a move of ${move}, the following ${units.period.noun}'s volatility would be ${volatilityInWords(volatility.mean, units)}`,
    riskTable(risk, units),
  );
}

function riskTable(figures: RiskDetail[], { period, unit, size }: Units): string {
  const isUncertain = figures.some((figure) => figure.var !== figure.plugIn.var);
  const added = (figure: RiskDetail, measure: 'var' | 'es'): string =>
    isUncertain ? `${fixed(100 * (figure[measure] / figure.plugIn[measure] - 1), 1)}%` : '';
  const rows = figures.map((figure) => ({
    [`${capitalised(period.noun)}s`]: String(figure.horizon),
    Level: level(figure.level),
    [`VaR ${unit}`]: size(lossOf(figure, 'var')),
    [`ES ${unit}`]: size(lossOf(figure, 'es')),
    'VaR in money': figure.money ? money(figure.money.var) : '',
    'ES in money': figure.money ? money(figure.money.es) : '',
    'Doubt adds to VaR': added(figure, 'var'),
    'to ES': added(figure, 'es'),
    '<': capMark(figure),
  }));
  return block(tableOf(rows), capNote(figures));
}
