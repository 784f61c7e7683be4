import { computeRisk, optionsOf, volatilityHistory } from '../../engine';
import { backtest } from '../../engine/backtest';
import type { Backtest } from '../../engine/backtest/types';
import { rankRivals } from '../../engine/comparison/rivals';
import { diagnose } from '../../engine/diagnostics';
import type { FitOptions, Posterior } from '../../engine/types';
import { BACKTEST_REFIT_DAYS, CHART_PAST_DAYS, CONDENSED_BACKTEST_DAYS } from '../../reports/limits';
import type { Depth, Dossier } from '../../reports/types';
import { describeInstrument, type Fitted } from '../instruments/load';
import { withPosition } from '../position';
import type { LedgerRow } from '../types';
import { attempt } from './attempt';

/** Calculates what a report of this depth shows of an instrument, and nothing that it leaves out. */
export function compileDossier(
  fitted: Fitted,
  ledger: readonly LedgerRow[],
  { depth, hasSheets }: { depth: Depth; hasSheets: boolean },
): Dossier {
  const { posterior, series, instrument } = fitted;
  const { row, fit } = describeInstrument(fitted);
  const inFull = depth !== 'condensed';
  return {
    row,
    fit,
    corrections: instrument.selection.corrections ?? [],
    daily: inFull ? { ...pastOf(fitted, hasSheets), ledger: [...ledger] } : null,
    risk: attempt(() => computeRisk(posterior, series, withPosition(instrument.position))),
    comparison: inFull || hasSheets ? attempt(() => rankRivals(fitted, depth === 'thorough')) : null,
    diagnostics: attempt(() => diagnose(posterior, series)),
    backtest: attempt(() => testHeldSide(fitted, depth, row.daysPerYear)),
  };
}

function pastOf(
  { posterior, series }: Fitted,
  whole: boolean,
): Omit<NonNullable<Dossier['daily']>, 'ledger'> {
  // Without dates, a day is known by its place in the whole series.
  const from = whole || !series.dates ? 0 : Math.max(0, posterior.count - CHART_PAST_DAYS);
  return {
    series: { ...series, dates: series.dates?.slice(from) ?? null, values: series.values.slice(from) },
    volatility: volatilityHistory(posterior, series, from),
  };
}

function testHeldSide(
  { posterior, series, instrument }: Fitted,
  depth: Depth,
  daysPerYear: number,
): Backtest {
  // Of a shorter series, the default start already leaves no more days than this.
  const isCut = depth === 'condensed' && series.values.length > 2 * CONDENSED_BACKTEST_DAYS;
  const start = (isCut && series.dates?.at(-CONDENSED_BACKTEST_DAYS)) || null;
  const refitEvery = depth === 'thorough' ? undefined : Math.min(BACKTEST_REFIT_DAYS, daysPerYear);
  return backtest(series, start, quickOptions(posterior), { side: instrument.position?.side, refitEvery });
}

/** A thousand daily updates by any other method could take minutes, so the default stands in for it. */
function quickOptions(posterior: Posterior): FitOptions {
  const options = optionsOf(posterior);
  const { variance, order, dist, mean, prior, seed, method, refine } = options;
  const isQuick = method === 'mle' || (method === 'fast' && !refine);
  return isQuick ? options : { variance, order, dist, mean, prior, seed };
}
