import type { Backtest } from '../../../engine/backtest/types';
import { modelLabel } from '../../../engine/labels';
import type { RiskDetail } from '../../../engine/risk/types';
import type { ModelSpec } from '../../../engine/types';
import { figuresOf, MISSING, type Figures } from '../../../format';
import {
  findingsOfDossier,
  type Findings,
  correctionsInWords,
  methodWithSettings,
  sourceOf,
} from '../../contents';
import { CAP_NOTE } from '../../notes';
import type { Dossier, Subject } from '../../types';
import { format, mark, type Owner, note } from '../elements';
import type { Content } from '../markup';

/** A dossier with the means to write it. */
export interface View extends Dossier, Pick<Owner, 'asOf'> {
  figures: Figures;
  findings: Findings;
}

export function viewOf(dossier: Dossier): View {
  const { forecast, series } = dossier.fit;
  return {
    ...dossier,
    asOf: forecast.asOf ? format.date(forecast.asOf) : `return ${format.integer(series.count)}`,
    figures: figuresOf(format, dossier.row),
    findings: findingsOfDossier(dossier, format),
  };
}

export function holdingInWords(row: Subject): string {
  const { position, levelUnit } = row;
  if (!position) return levelUnit ? 'a position that loses on a fall' : 'a long position';
  const { dv01, value, side, currency } = position;
  if (dv01 !== undefined) return `the position with a DV01 of ${format.money(dv01, currency)}`;
  return `the ${side} position of ${format.money(value, currency)}${levelUnit ? ' a point' : ''}`;
}

export function lossOf(figures: Figures, risk: RiskDetail | null, measure: 'var' | 'es'): Content {
  if (!risk) return MISSING;
  return [figures.tailLoss(risk, measure), measure === 'es' && risk.share?.capped && mark('Capped')];
}

function labelWithoutMean(model: ModelSpec): string {
  return modelLabel({ ...model, mean: 'zero' });
}

// What a full chapter and a condensed one both hold.

export function capNote(figures: RiskDetail[]): Content {
  return figures.some(({ share }) => share?.capped) && note(CAP_NOTE);
}

/** How often the backtest's model learnt from the days that had passed. */
export function updatingInWords({ refitEvery }: Backtest, { figures }: View): string {
  const { noun } = figures.period;
  return refitEvery
    ? `volatility updated every ${noun}, and the parameters every ${figures.horizon(refitEvery)}`
    : `the model updated every ${noun}`;
}

export function provenance(view: View): Record<string, string> {
  const { row, fit, figures } = view;
  const { series, model, provenance: made } = fit;
  const source = sourceOf(row);
  const dates = series.firstDate
    ? `${format.date(series.firstDate)} to ${format.date(series.lastDate)}`
    : 'undated';
  return {
    File: source.file,
    Series: `${source.series}, ${format.count(series.count, `${figures.period.adjective} ${figures.moveNoun}`)}, ${dates}`,
    Corrections: correctionsInWords(view, format),
    'Data hash': made.dataHash,
    Model: `${labelWithoutMean(model)}; ${model.mean} mean; ${made.settings.method === 'mle' ? 'no' : model.prior} prior`,
    Method: `${methodWithSettings(made.settings)}; seed ${made.settings.seed}; ${fit.converged ? 'converged' : 'not converged'}`,
    Version: `Volcast ${made.version}`,
  };
}
