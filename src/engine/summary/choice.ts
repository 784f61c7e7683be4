import { listInputs } from '../labels';
import type { InputName, Posterior, ReturnSeries } from '../types';

/** Those that the model weighs and the series has. */
export const inputsUsed = ({ model }: Posterior, series: ReturnSeries): InputName[] =>
  model.inputs?.filter((name) => series.inputs?.[name]) ?? [];

/** What `auto` chose and why, and what it read. Null for any other model. */
export function choiceOf(posterior: Posterior, series: ReturnSeries): string | null {
  if (!posterior.choice) return null;
  const inputs = inputsUsed(posterior, series);
  const read = inputs.length > 0 ? `${listInputs(inputs)} as well as the closes` : 'the closes alone';
  return `${posterior.choice.reason} It uses ${read}.`;
}
