import { moveFindings } from '../engine/findings';
import { isWarning, note, setting, words } from '../engine/findings/words';
import { listInputs } from '../engine/labels';
import type { ModelSpec, Warning } from '../engine/types';
import { dataFindings } from '../imports/quality';
import type { Selection } from '../imports/types';
import { isMove, standingOf, withAcceptance } from './acceptance';
import type { FittedHistory } from './fit';
import type { Assessed } from './types';

export interface FitToAssess extends Omit<FittedHistory, 'selection'> {
  selection?: Selection;
  /** The fit's own, as its summary gives them. */
  warnings: Warning[];
  /** The instrument's findings until now. What was accepted stays so. */
  earlier?: Partial<Assessed & { model: ModelSpec }>;
  /** The posterior follows from that of `earlier` by new days alone, so what was judged then holds. */
  isUpdate?: boolean;
}

const ORDER = { warning: 0, accepted: 1, note: 2 };

/** Says so when an instrument that was on `auto` has taken up more of its file. */
function addedInputs({ posterior, earlier }: FitToAssess): Warning[] {
  const before = earlier?.model;
  if (before?.variance !== posterior.model.variance) return [];
  const added = posterior.model.inputs?.filter((name) => !before.inputs?.includes(name)) ?? [];
  const text = words`Auto now also uses ${listInputs(added)} from the file, so its figures may differ from the last ones. To do without, use ${setting('closesOnly')}.`;
  return added.length > 0 ? [note('inputs-added', text)] : [];
}

/** Everything that the reader of a fit should know about it and its data. */
export function assessFit(fit: FitToAssess): Assessed {
  const { history, selection = {}, series, posterior, earlier } = fit;
  const { accepted = [], marketDays: known = [] } = earlier?.review ?? {};
  const marketDays = [...new Set([...known, ...(history.marketDays ?? [])])];
  const moves = moveFindings({
    series,
    posterior,
    holdsReturns: history.kind === 'return',
    marketDays,
    acceptedDays: accepted.filter(isMove).flatMap(({ date }) => date ?? []),
    previous: fit.isUpdate && earlier?.review ? earlier.warnings : undefined,
  });
  // A fit that did not converge comes before anything else.
  const gravest = posterior.converged ? 0 : 1;
  const warnings = fit.warnings
    .toSpliced(gravest, 0, ...moves, ...dataFindings(history, selection), ...addedInputs(fit))
    .map((finding) => withAcceptance(finding, accepted))
    .sort((a, b) => ORDER[standingOf(a)] - ORDER[standingOf(b)]);
  return { warnings, review: { accepted, marketDays, hasLoneMove: moves.some(isWarning) } };
}
