// What a full chapter and a condensed one both hold.
import type { Backtest } from '../../../engine/backtest/types';
import type { RiskDetail } from '../../../engine/risk/types';
import { correctionsInWords, methodWithSettings, sourceOf } from '../../contents';
import { CAP_NOTE } from '../../notes';
import { format, note } from '../elements';
import type { Content } from '../markup';
import { labelWithoutMean, type View } from './view';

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
