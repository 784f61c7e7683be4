import { PeerMoves, witnessesAmong } from '../../engine/findings/moves/market';
import { isWarning } from '../../engine/findings/words';
import type { ReturnSeries } from '../../engine/types';
import { isMove } from '../../findings/acceptance';
import { loadFitted, type Fitted } from '../instruments/load';
import type { Store } from '../store/store';
import type { InstrumentId } from '../types';
import { reassess, reviewOf } from './reassess';

const idsWhere = (store: Store, condition: string): InstrumentId[] =>
  store
    .all<{ id: InstrumentId }>(`SELECT id FROM instruments WHERE ${condition} ORDER BY id`)
    .map(({ id }) => id);

/** Damage to one instrument is reported where it is used, and must not hold up the others. */
function tryToLoad(store: Store, id: InstrumentId): Fitted | null {
  try {
    return loadFitted(store, id);
  } catch {
    return null;
  }
}

function witnessesOf(store: Store): Map<InstrumentId, ReturnSeries> {
  const chosen = witnessesAmong(idsWhere(store, 'TRUE')).flatMap((id) => tryToLoad(store, id) ?? []);
  return new Map(chosen.map(({ instrument, series }) => [instrument.id, series]));
}

/**
 * Puts to rest the warnings about moves that the rest of the workspace shared, and judges the findings
 * of instruments that format 1 stored unjudged. Gives the instruments that changed.
 */
export async function settleFindings(store: Store): Promise<InstrumentId[]> {
  const unjudged = `instr(summary, '"hasLoneMove":') = 0`;
  const open = idsWhere(store, `instr(summary, '"hasLoneMove":false') = 0`);
  if (open.length === 0) return [];
  const witnesses = witnessesOf(store);
  const market = new PeerMoves([...witnesses.values()]);
  const ofFormat1 = new Set(idsWhere(store, unjudged));
  const changed: InstrumentId[] = [];
  for (const id of open) {
    const fitted = tryToLoad(store, id);
    if (!fitted) continue;
    const shared = market.sharedDays(witnesses.get(id) ?? fitted.series);
    const isSettled = fitted.instrument.summary.warnings.some(
      (found) => isMove(found) && isWarning(found) && shared.includes(found.dates?.[0] ?? ''),
    );
    if (!isSettled && !ofFormat1.has(id)) continue;
    await reassess(store, id, (latest) => {
      const review = reviewOf(latest);
      return { ...review, marketDays: [...new Set([...review.marketDays, ...shared])] };
    });
    changed.push(id);
  }
  return changed;
}
