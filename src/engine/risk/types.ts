import type { Band } from '../forecast/types';

/** The sign that turns a return into a loss: −1 for a long position. */
export type LossSign = 1 | -1;

/** The worst outcomes of a loss, in percent log return, that have some probability together. */
export interface Tail {
  /** The loss where they begin: the value-at-risk. */
  threshold: number;
  /** Their mean, after a transform that rises with the loss. */
  mean(transform: (loss: number) => number): number;
}

/** Positive losses in percent log return, summed over `horizon` days. */
export interface RiskFigure {
  horizon: number;
  level: number;
  var: number;
  es: number;
}

export interface RiskRequest {
  horizons?: number[];
  levels?: number[];
  side?: 'long' | 'short';
  /** The position's value, positive for either side. For a level, what a move of one makes or loses. */
  position?: number | null;
  /** For a yield, in place of `side` and `position`: the money lost when it rises by a basis point. */
  dv01?: number | null;
}

export interface RiskDetail extends RiskFigure {
  /** With the parameters fixed at their estimate: the gap is what parameter uncertainty adds. */
  plugIn: { var: number; es: number };
  /** The loss in percent of the position; null for a level. `capped` where a short's limit on a rise binds. */
  share: { var: number; es: number; capped: boolean } | null;
  money: { var: number; es: number } | null;
}

export type HeldRisk = Omit<RiskDetail, 'plugIn'>;

export interface WhatIf {
  movePercent: number;
  volatility: Band;
  risk: RiskDetail[];
}
