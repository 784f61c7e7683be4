import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { UpdateStatus } from '../../main/requests';
import { onEvent, request } from '../../preload/client';
import type { InstrumentId } from '../../workspace/types';
import { useNotices } from './notices';

export const useUpdating = defineStore('updating', () => {
  const notices = useNotices();
  const status = shallowRef<UpdateStatus>({ running: null, nextRun: null });

  onEvent('update.status', (latest) => (status.value = latest));
  void notices.attempt(request('update.status', null).then((first) => (status.value = first)));

  return {
    status,
    start: (ids?: InstrumentId[]) => notices.attempt(request('workspace.update', { ids })),
    cancel: () => notices.attempt(request('update.cancel', null)),
  };
});
