import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { UpdateStatus } from '../../main/requests';
import { onEvent, request } from '../../preload/client';
import type { InstrumentId } from '../../workspace/types';
import { summariseRun } from '../wording';
import { useNotices } from './notices';

export const useUpdating = defineStore('updating', () => {
  const notices = useNotices();
  const status = shallowRef<UpdateStatus>({ running: null, nextRun: null });

  onEvent('update.status', (latest) => (status.value = latest));
  void notices.attempt(request('update.status', null).then((first) => (status.value = first)));

  onEvent('update.ended', (run) => {
    const failed = run.outcomes.filter((outcome) => outcome.result === 'failed');
    if (failed.some((outcome) => run.trigger === 'manual' || !outcome.repeated)) {
      notices.show('warning', `Update: ${summariseRun(run)}. The Updates page has the causes.`);
    } else if (run.trigger === 'manual') notices.show('good', `Update: ${summariseRun(run)}.`);
  });

  return {
    status,
    start: (ids?: InstrumentId[]) => notices.attempt(request('workspace.update', { ids })),
    cancel: () => notices.attempt(request('update.cancel', null)),
  };
});
