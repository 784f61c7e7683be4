import { simpleReturnOf } from '../../engine/risk/returns';
import type { RiskDetail, RiskRequest, WhatIf } from '../../engine/risk/types';
import { sideName } from '../../format/losses';
import { CAP_NOTE } from '../../reports/notes';
import { riskTable } from '../../tables/forecast';
import { volatilityInWords } from './forecast';
import { block, wrap } from './layout';
import { tableText } from './table';
import type { Units } from './units';

type Held = Pick<RiskRequest, 'side' | 'dv01'>;

function positionInWords({ side = 'long' }: Held, { isLevel }: Units): string {
  return isLevel ? `a position that loses ${sideName(side, true)}` : `a ${side} position`;
}

export const capMark = ({ share }: RiskDetail): string => (share?.capped ? 'capped' : '');

export const capNote = (figures: RiskDetail[]): string => (figures.some(capMark) ? wrap(CAP_NOTE, '  ') : '');

export function riskText(figures: RiskDetail[], held: Held, units: Units): string {
  const loss = units.isLevel ? `in ${units.unit}` : 'in % of the position';
  return block(`Risk of ${positionInWords(held, units)} (loss ${loss})`, lossText(figures, units));
}

export function whatIfText({ movePercent, volatility, risk }: WhatIf, units: Units): string {
  const write = (size: number): string => units.withUnit(units.size(size));
  const move = units.isLevel
    ? `a move of ${write(movePercent)}`
    : `a log return of ${write(movePercent)} (a simple return of ${write(simpleReturnOf(movePercent))})`;
  return block(
    `After ${move}, the following ${units.period.noun}'s volatility would be ${volatilityInWords(volatility.mean, units)}`,
    lossText(risk, units),
  );
}

function lossText(figures: RiskDetail[], { kind }: Units): string {
  return block(tableText(riskTable(figures, kind)), capNote(figures));
}
