import { describePosterior, summarise, volatilityHistory } from '../../engine';
import { FitError } from '../../engine/errors';
import type { FitOptions, FitProgress, ReturnSeries } from '../../engine/types';
import type { Selection } from '../../imports/types';
import { withFileColumns } from '../instruments/columns';
import { describeInstrument, loadFitted, type Fitted } from '../instruments/load';
import { withLineage } from '../instruments/lineage';
import { fitRevision, revise, saveRevision, type Revision } from '../instruments/revise';
import { toRow } from '../instruments/row';
import { checkExclusionsKept } from '../review/decisions';
import { getInstrument } from '../store/instruments';
import { throttle } from '../throttle';
import type { InstrumentId } from '../types';
import type { PartialFit } from '../operations';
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
    const before = loadFitted(context.store(), id);
    const revision = withLineage(await build(before), before);
    const store = await writableStore(context);
    return () => saveRevision(store, id, revision);
  });
}

function refit(
  before: Fitted,
  changes: { options?: FitOptions; selection?: Selection },
  follow?: (series: ReturnSeries) => (progress: FitProgress) => void,
): Revision {
  const { instrument, history } = before;
  const { options = instrument.options, selection: wanted = instrument.selection } = changes;
  checkExclusionsKept(before, wanted);
  // Only a posterior that has counted the flat days has to go on counting them.
  const selection = { ...wanted, keepFlatDays: undefined };
  return fitRevision({ ...instrument, options, selection }, history, { follow });
}

/** Fits the instrument again on a changed selection. */
export const refitWith = (
  id: InstrumentId,
  context: JobContext<never>,
  change: (selection: Selection, before: Fitted) => Selection,
): Promise<void> =>
  storeRevision(id, context, (before) =>
    refit(before, { selection: change(before.instrument.selection, before) }),
  );

export const refittingJobs: Handlers<'instrument.refit' | 'auto.move'> = {
  async 'instrument.refit'(input, context) {
    await storeRevision(input.id, context, async (before) =>
      refit(await withFileColumns(before, input.implied), input, (series) =>
        streamPartialFits(series, context),
      ),
    );
    return describeInstrument(loadFitted(context.store(), input.id));
  },

  async 'auto.move'({ id }, context) {
    await storeRevision(id, context, async (before) =>
      refit(await withFileColumns(before), {
        options: { variance: 'auto', seed: before.posterior.method.seed },
      }),
    );
    return toRow(getInstrument(context.store(), id));
  },
};
