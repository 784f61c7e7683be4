// An instrument's decisions are stored in two places: corrections in its selection, and the rest in its summary.
import type { ImportedSeries } from '../../imports/types';
import { carryDecisions, type Decisions } from '../review/lapse';
import type { InstrumentState } from '../store/instruments';

export function decisionsOf({ selection, summary: { review } }: InstrumentState): Decisions {
  const { accepted = [], marketDays = [] } = review ?? {};
  return { corrections: selection.corrections ?? [], accepted, marketDays };
}

export function withDecisions(state: InstrumentState, { corrections, ...rest }: Decisions): InstrumentState {
  const { selection, summary } = state;
  return {
    ...state,
    selection: (selection.corrections ?? corrections[0]) ? { ...selection, corrections } : selection,
    summary: { ...summary, review: summary.review && { ...summary.review, ...rest } },
  };
}

/** The state without the decisions about values that have changed between the two histories. */
export function afterRestatement(
  state: InstrumentState,
  before: ImportedSeries,
  after: ImportedSeries,
): { state: InstrumentState; notes: string[] } {
  const { decisions, notes } = carryDecisions(before, after, decisionsOf(state));
  return { state: withDecisions(state, decisions), notes };
}
