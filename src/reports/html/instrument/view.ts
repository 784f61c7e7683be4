import { modelLabel } from '../../../engine/labels';
import type { RiskDetail } from '../../../engine/risk/types';
import type { ModelSpec } from '../../../engine/types';
import { figuresOf, MISSING, type Figures } from '../../../format';
import { findingsOfDossier, type Findings } from '../../contents';
import type { Dossier, Subject } from '../../types';
import { format, mark, type Owner } from '../elements';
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

export function labelWithoutMean(model: ModelSpec): string {
  return modelLabel({ ...model, mean: 'zero' });
}
