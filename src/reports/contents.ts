import type { Assessment, Backtest } from '../engine/backtest/types';
import { modelLabel } from '../engine/labels';
import type { RiskFigure } from '../engine/risk/types';
import type { Fit } from '../engine/summary/types';
import type { MethodSpec } from '../engine/types';
import { unitScale } from '../format/units';
import type { Position } from '../workspace/types';
import type { Dossier, InstrumentSummary, Outcome, Report } from './types';

const KEY_HORIZONS = [1, 5, 10, 22, 126, 252];

export function isCondensed({ instruments }: Report<Dossier>): boolean {
  return instruments.some(({ daily }) => daily === null);
}

export function valueOf<T>(outcome: Outcome<T>): T | null {
  return 'value' in outcome ? outcome.value : null;
}

export function annualised(dailyVolatility: number, { forecast }: Fit): number {
  return dailyVolatility * unitScale('annual', forecast.daysPerYear);
}

export function keyForecasts({ forecast }: Fit): Fit['forecast']['days'] {
  return forecast.days.filter(({ horizon }) => KEY_HORIZONS.includes(horizon));
}

/** The model's record, then the baselines'. */
export function contenders(backtest: Backtest): (Assessment & { label: string })[] {
  return [{ ...backtest, label: modelLabel(backtest.model) }, ...backtest.baselines];
}

/** What must stand beside an instrument's numbers wherever they appear. */
export function marksOf({ row, fit }: InstrumentSummary): string[] {
  return [
    row.status === 'failed' && 'Update failed',
    row.status === 'stale' && 'Stale',
    !fit.converged && 'Not converged',
    row.source.kind === 'sample' && 'Sample data',
  ].filter((mark) => mark !== false);
}

/** Every warning once, beginning with why the numbers are out of date. */
export function warningsOf({ row, fit, backtest }: InstrumentSummary & Partial<Dossier>): string[] {
  const outOfDate = row.status === 'stale' || row.status === 'failed';
  const warnings = [...row.warnings, ...fit.warnings, ...((backtest && valueOf(backtest)?.warnings) ?? [])];
  const messages = warnings.map(({ message }) => message);
  return [...new Set(outOfDate && row.statusReason ? [row.statusReason, ...messages] : messages)];
}

export function sourceOf({ row: { source } }: InstrumentSummary): { file: string; series: string } {
  return source.kind === 'file'
    ? { file: source.path, series: source.seriesName }
    : { file: 'Bundled sample, from vega-datasets', series: 'S&P 500, adjusted close' };
}

/** The method with each setting that is not its default, as the command line spells them. */
export function methodWithSettings({
  method,
  refine,
  family,
  factor,
  samples,
  iterations,
}: MethodSpec): string {
  const settings = Object.entries({ family: family === 'full' ? null : family, factor, samples, iterations })
    .filter(([, value]) => value !== null)
    .map(([name, value]) => `--${name} ${value}`);
  return [method, ...(refine ? ['--refine'] : []), ...settings].join(' ');
}

/** The one-day 99% figures: on the position's side where there is one, and otherwise long. */
export function headlineRisk({ row, fit, risk }: Dossier): RiskFigure & { side: Position['side'] } {
  const own = valueOf(risk);
  const [figure] = (own ?? fit.risk).filter(({ horizon, level }) => horizon === 1 && level === 0.99);
  return { ...figure, side: own && row.position ? row.position.side : 'long' };
}
