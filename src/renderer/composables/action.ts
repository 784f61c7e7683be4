import { shallowReactive } from 'vue';
import type { RequestError } from '../../preload/client';
import { asRequestError, isCancelled } from '../failure';

/** What a long request is given, so that it can be followed and cancelled. */
export interface Call {
  signal: AbortSignal;
  onProgress: (step: { fraction: number }) => void;
}

interface Action {
  busy: boolean;
  error: RequestError | null;
  run(work: () => Promise<void>): Promise<void>;
}

/** What a form's button does, with its failure kept to be shown in the form. */
export function useAction(): Action {
  const action: Action = shallowReactive({
    busy: false,
    error: null,
    async run(work: () => Promise<void>) {
      if (action.busy) return;
      Object.assign(action, { busy: true, error: null });
      try {
        await work();
      } catch (error) {
        if (!isCancelled(error)) action.error = asRequestError(error);
      } finally {
        action.busy = false;
      }
    },
  });
  return action;
}
