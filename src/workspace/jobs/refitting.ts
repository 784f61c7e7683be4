import { describePosterior, fitPosterior, optionsOf, summarise, volatilityHistory } from '../../engine';
import { FitError, InputError } from '../../engine/errors';
import type { FitOptions, FitProgress, ReturnSeries } from '../../engine/types';
import { toReturns } from '../../imports/returns';
import type { ImportedSeries, ImportResult, Selection } from '../../imports/types';
import { advance } from '../instruments/advance';
import { describeInstrument, loadFitted, type Fitted } from '../instruments/load';
import { readSource, type Reading } from '../instruments/reading';
import { revise, revisionFromFit, saveRevision, type Revision } from '../instruments/revise';
import { toRow } from '../instruments/row';
import { mergeHistory } from '../merge';
import { findSeries } from '../sources';
import { getInstrument } from '../store/instruments';
import { throttle } from '../throttle';
import type { InstrumentId, Source } from '../types';
import type { PartialFit } from '../use-cases';
import { writableStore, type Handlers, type JobContext } from './context';

function streamPartialFits(
  series: ReturnSeries,
  context: JobContext<PartialFit>,
): (progress: FitProgress) => void {
  return throttle(({ stage, fraction, current }) => {
    try {
      const posterior = current();
      context.progress({
        stage,
        fraction,
        series,
        fit: summarise(posterior, series),
        history: volatilityHistory(posterior, series),
        posterior: describePosterior(posterior, series),
      });
    } catch (error) {
      // An early iterate may be too wild to draw, and the fit can still end well.
      if (!(error instanceof FitError)) throw error;
    }
  });
}

function storeRevision(
  id: InstrumentId,
  context: JobContext<never>,
  build: (before: Fitted) => Revision | Promise<Revision>,
): Promise<void> {
  return revise(context.store(), id, async () => {
    const revision = await build(loadFitted(context.store(), id));
    const store = await writableStore(context);
    return () => saveRevision(store, id, revision);
  });
}

function seriesToLink(
  content: ImportResult,
  wanted: string | undefined,
  old: Source,
  label: string,
): ImportedSeries {
  if (wanted === undefined && content.series.length === 1) return content.series[0];
  const name = wanted ?? (old.kind === 'file' ? old.seriesName : undefined);
  if (name === undefined) throw new InputError('no-series', `${label} holds several series. Choose one.`);
  return findSeries(content, name, label);
}

/** The range and the corrections belonged to the old prices, and go with them. */
function replaceHistory(
  { instrument }: Fitted,
  history: ImportedSeries,
  source: Source,
  reading: Reading,
): Revision {
  const series = toReturns(history, {});
  const changedAt = new Date().toISOString();
  return revisionFromFit({
    history,
    series,
    posterior: { ...fitPosterior(series, instrument.options), step: 'refit' },
    state: {
      ...instrument,
      source,
      selection: {},
      fingerprint: reading.fingerprint,
      changedAt,
      failure: null,
    },
  });
}

function refit(
  { instrument, history }: Fitted,
  {
    options = instrument.options,
    selection = instrument.selection,
  }: { options?: FitOptions; selection?: Selection },
  follow?: (series: ReturnSeries) => (progress: FitProgress) => void,
): Revision {
  const series = toReturns(history, selection);
  const posterior = fitPosterior(series, options, follow?.(series));
  return revisionFromFit({
    history,
    series,
    posterior: { ...posterior, step: 'refit' },
    state: { ...instrument, options: optionsOf(posterior), selection },
  });
}

export const refittingJobs: Handlers<'instrument.refit' | 'instrument.relink' | 'auto.move'> = {
  async 'instrument.refit'(input, context) {
    await storeRevision(input.id, context, (before) =>
      refit(before, input, (series) => streamPartialFits(series, context)),
    );
    return describeInstrument(loadFitted(context.store(), input.id));
  },

  async 'auto.move'({ id }, context) {
    await storeRevision(id, context, (before) =>
      refit(before, { options: { variance: 'auto', seed: before.posterior.method.seed } }),
    );
    return toRow(getInstrument(context.store(), id));
  },

  async 'instrument.relink'({ id, path, seriesName, readOptions = {}, ...input }, context) {
    const reading = readSource({ kind: 'file', path, seriesName: seriesName ?? '', readOptions });
    const content = await reading.content();
    await storeRevision(id, context, (before) => {
      const incoming = seriesToLink(content, seriesName, before.instrument.source, path);
      const source: Source = { kind: 'file', path, seriesName: incoming.name, readOptions: content.choices };
      if (input.replaceHistory) return replaceHistory(before, incoming, source, reading);
      const merge = mergeHistory(before.history, incoming, path);
      return advance(before, merge, { source, fingerprint: reading.fingerprint }, 'auto').revision;
    });
    return toRow(getInstrument(context.store(), id));
  },
};
