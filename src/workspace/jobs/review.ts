import { localDate } from '../../engine/calendar/days';
import { withSeverity } from '../../engine/findings/words';
import { listCurrent } from '../instruments/current';
import { loadFitted } from '../instruments/load';
import { openFault } from '../instruments/row';
import { daysAround } from '../review/days';
import { withCorrections, withDecision } from '../review/decisions';
import { reassess } from '../review/reassess';
import type { InstrumentReview } from '../review/types';
import { getInstrument, type StoredInstrument } from '../store/instruments';
import { writableStore, type HandlersOf } from './context';
import { refitWith } from './refitting';

function toReview(instrument: StoredInstrument): InstrumentReview {
  const { id, name, revision, summary, selection } = instrument;
  const fault = openFault(instrument);
  const warnings = [fault ?? [], summary.warnings.map(withSeverity)].flat();
  return {
    id,
    name,
    revision,
    warnings,
    corrections: selection.corrections ?? [],
    holdsUpUpdate: fault !== undefined,
  };
}

export const reviewJobs: HandlersOf<'review'> = {
  'review.list': (_, { store }) =>
    listCurrent(store())
      .map(toReview)
      .filter(({ warnings, corrections }) => warnings.length + corrections.length > 0),

  'review.show': ({ id }, { store }) => toReview(getInstrument(store(), id)),

  'review.days': ({ id, date }, { store }) => daysAround(loadFitted(store(), id), date),

  async 'review.accept'({ id, findings, accepted }, context) {
    const store = await writableStore(context);
    const today = localDate(new Date());
    await reassess(store, id, (fitted) => withDecision(fitted, findings, accepted ? today : null));
    return toReview(getInstrument(store, id));
  },

  async 'review.correct'({ id, add = [], remove = [] }, context) {
    await refitWith(id, context, (_, fitted) => withCorrections(fitted, add, remove));
    return toReview(getInstrument(context.store(), id));
  },
};
