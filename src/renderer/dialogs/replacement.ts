import { request } from '../../preload/client';
import type { InstrumentRow } from '../../workspace/types';
import { useInstruments } from '../stores/instruments';
import { useNotices } from '../stores/notices';

/** Tells that an instrument's history was replaced, or is now read another way, in a notice that can take it back. */
export function offerUndo({ id }: Pick<InstrumentRow, 'id'>, done: string): void {
  const undo = (): Promise<unknown> =>
    request('instrument.undoReplace', { id }).finally(useInstruments().refresh);
  useNotices().offerUndo('good', done, undo);
}
