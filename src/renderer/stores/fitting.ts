import { defineStore } from 'pinia';
import { shallowReactive } from 'vue';
import type { Input } from '../../main/requests';
import { request } from '../../preload/client';
import type { InstrumentId } from '../../workspace/types';
import type { PartialFit } from '../../workspace/operations';
import { asRequestError, isCancelled } from '../failure';
import { say } from '../wording';
import { useInstruments } from './instruments';
import { useNotices } from './notices';

type Refit = Input<'instrument.refit'>;

interface RunningFit {
  partial: PartialFit | null;
  cancel: () => void;
}

/** Refits by instrument. They go on while the user looks at another page or instrument. */
export const useFitting = defineStore('fitting', () => {
  const running = shallowReactive(new Map<InstrumentId, RunningFit>());
  /** The settings are kept, so that the editor can open on them again. */
  const failed = shallowReactive(new Map<InstrumentId, { message: string; attempt: Refit }>());

  async function refit(attempt: Refit): Promise<void> {
    const { id } = attempt;
    running.get(id)?.cancel();
    failed.delete(id);
    const abort = new AbortController();
    const fit: RunningFit = shallowReactive({ partial: null, cancel: () => abort.abort() });
    running.set(id, fit);
    try {
      await request('instrument.refit', attempt, {
        signal: abort.signal,
        onProgress: (partial) => (fit.partial = partial),
      });
    } catch (error) {
      if (!isCancelled(error)) failed.set(id, { message: say(asRequestError(error)), attempt });
      else if (running.get(id) === fit) useNotices().show('info', 'The fit was cancelled.');
    } finally {
      // After Cancel too, which can come just after the fit was stored.
      await useInstruments().refresh();
      if (running.get(id) === fit) running.delete(id);
    }
  }

  return { running, failed, refit };
});
