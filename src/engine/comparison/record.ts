import { FitError, InputError } from '../errors';
import { baselineForecast, ewmaForecast } from '../forecast/baseline';
import { originsOf, replay } from '../forecast/replay';
import { chooseFor } from '../inference/fit';
import { listInputs, modelLabel } from '../labels';
import { mean, meanSquare } from '../numerics/statistics';
import { observationsOf } from '../observations';
import { resolveOptions } from '../options';
import { dateOf, returnsOf } from '../series';
import type { FitOptions, ReturnSeries } from '../types';
import { standings, verdictOnRecord } from './standings';
import type { ForecastRecord, Losses } from './types';

const HORIZONS = [10, 22, 66, 252];
/** A horizon is scored only where the record spans it this many times. */
const FEWEST_SPANS = 4;

function planOf({ values }: ReturnSeries): { origins: number[]; horizons: number[] } {
  const origins = originsOf(values.length);
  const span = origins.length >= 20 ? values.length - origins[0] : 0;
  return { origins, horizons: HORIZONS.filter((horizon) => FEWEST_SPANS * horizon <= span) };
}

function lossesOf(series: ReturnSeries, forecasts: Float64Array[]): number[][] {
  const returns = returnsOf(series);
  const { origins, horizons } = planOf(series);
  return horizons.map((horizon) =>
    origins.flatMap((count, index) => {
      const realised = meanSquare(returns.subarray(count, count + horizon));
      if (count + horizon > returns.length || realised === 0) return [];
      const ratio = realised / mean(forecasts[index].subarray(0, horizon));
      return Math.min(ratio - Math.log(ratio) - 1, 1e100);
    }),
  );
}

/** One model's part of a record. Null if the series is too short, or the model cannot be fitted to its past. */
export function scoreCandidate(series: ReturnSeries, options: FitOptions): Losses | null {
  const { origins, horizons } = planOf(series);
  const { model } = resolveOptions(options);
  if (horizons.length === 0) return null;
  const lossesOn = (known: ReturnSeries): number[][] =>
    lossesOf(series, replay(known, options, origins, Math.max(...horizons)));
  try {
    const names = chooseFor(model, observationsOf(series), false).model.inputs;
    const inputs = names && { names, onCloses: lossesOn({ ...series, inputs: undefined }) };
    return { label: modelLabel(model), model, byHorizon: lossesOn(series), ...(inputs && { inputs }) };
  } catch (error) {
    if (error instanceof FitError || error instanceof InputError) return null;
    throw error;
  }
}

/** Sets the models' losses beside EWMA's and the baseline's. */
export function compileRecord(series: ReturnSeries, scored: (Losses | null)[]): ForecastRecord | null {
  const { origins, horizons } = planOf(series);
  const models = scored.filter((losses) => losses !== null);
  if (models.length === 0) return null;
  const returns = returnsOf(series);
  const [ewma, baseline] = [ewmaForecast, baselineForecast].map((forecast) =>
    lossesOf(
      series,
      origins.map((count) => forecast(returns.subarray(0, count), Math.max(...horizons))),
    ),
  );
  if (baseline.some((losses) => !(mean(losses) > 0))) return null;
  const all: Losses[] = [
    ...models.flatMap(besideCloses),
    { label: 'EWMA', model: null, byHorizon: ewma },
    { label: 'Baseline', model: null, byHorizon: baseline },
  ];
  const columns = horizons.map((horizon, index) =>
    standings(
      all.map(({ byHorizon }) => byHorizon[index]),
      horizon / (origins[1] - origins[0]),
    ),
  );
  const rows = all.map(({ label, model, byHorizon }, row) => ({
    label,
    model,
    scores: horizons.map((horizon, index) => ({
      horizon,
      ratio: mean(byHorizon[index]) / mean(baseline[index]),
      standing: columns[index][row],
    })),
  }));
  return {
    forecasts: origins.length,
    firstDate: dateOf(series, origins[0] - 1),
    lastDate: dateOf(series, origins[origins.length - 1] - 1),
    horizons,
    rows,
    verdict: verdictOnRecord(rows) + gainOf(models.find(({ inputs }) => inputs)),
  };
}

/** A forecaster with inputs, and after it the same on the closes alone. */
function besideCloses(losses: Losses): Losses[] {
  const { label, inputs } = losses;
  if (!inputs) return [losses];
  return [
    { ...losses, label: `${label}, with ${listInputs(inputs.names)}` },
    { label: `${label}, closes only`, model: null, byHorizon: inputs.onCloses },
  ];
}

/** What the verdict adds for a forecaster with inputs. */
function gainOf(losses: Losses | undefined): string {
  if (!losses?.inputs) return '';
  const { names, onCloses } = losses.inputs;
  const ratio = Math.exp(
    mean(losses.byHorizon.map((own, index) => Math.log(mean(own) / mean(onCloses[index])))),
  );
  const percent = Math.round(100 * Math.abs(ratio - 1));
  const change = percent < 1 ? 'the same as' : `${percent}% ${ratio < 1 ? 'lower' : 'higher'} than`;
  return ` With ${listInputs(names)}, Auto's loss was ${change} on the closes alone.`;
}
