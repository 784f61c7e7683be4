import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import { useRouter } from 'vue-router';
import type { UpdateStatus } from '../../main/requests';
import { onEvent, request } from '../../preload/client';
import { listNames } from '../../text';
import type { InstrumentId } from '../../workspace/types';
import { summariseRun } from '../wording';
import { useNotices } from './notices';

export const useUpdating = defineStore('updating', () => {
  const notices = useNotices();
  const router = useRouter();
  const status = shallowRef<UpdateStatus>({ running: null, nextRun: null });

  onEvent('update.status', (latest) => (status.value = latest));
  void notices.attempt(request('update.status', null).then((first) => (status.value = first)));

  onEvent('update.ended', (run) => {
    const failed = run.outcomes.filter((outcome) => outcome.result === 'failed');
    const failedBooks = (run.books ?? []).filter(({ result }) => result === 'failed').map(({ name }) => name);
    if (failed.some((outcome) => run.trigger === 'manual' || !outcome.repeated)) {
      notices.show('warning', `Update: ${summariseRun(run)}.`, {
        label: 'See why',
        run: () => router.push('/updates'),
      });
    } else if (run.trigger === 'manual' && failedBooks.length > 0) {
      notices.show('warning', `Update: ${summariseRun(run)}, but not the book ${listNames(failedBooks)}.`, {
        label: 'See why',
        run: () => router.push('/portfolio'),
      });
    } else if (run.trigger === 'manual') notices.show('good', `Update: ${summariseRun(run)}.`);
  });

  return {
    status,
    start: (ids?: InstrumentId[]) => notices.attempt(request('workspace.update', { ids })),
    cancel: () => notices.attempt(request('update.cancel', null)),
  };
});
