import { ref, type Ref } from 'vue';
import type { Warning } from '../../engine/types';
import { keyOf } from '../../findings/acceptance';
import type { Correction } from '../../imports/types';
import { request } from '../../preload/client';
import { useInstruments } from '../stores/instruments';
import { useNotices } from '../stores/notices';
import type { Item } from './items';

interface Decisions {
  busy: Ref<boolean>;
  accept: (item: Item, finding: Warning, accepted: boolean) => Promise<void>;
  correct: (item: Item, corrections: Correction[], isMade: boolean) => Promise<void>;
}

/** What the user can do about an item. Each is told in a notice that can take it back. */
export function useDecisions(): Decisions {
  const instruments = useInstruments();
  const notices = useNotices();
  const busy = ref(false);

  /** `act(false)` undoes `act(true)`. */
  async function decide(done: string, act: (forwards: boolean) => Promise<unknown>): Promise<void> {
    if (busy.value) return;
    const run = async (forwards: boolean): Promise<boolean> => {
      busy.value = true;
      const result = await notices.attempt(act(forwards));
      await instruments.refresh();
      busy.value = false;
      return result !== undefined;
    };
    if (await run(true)) notices.offerUndo('good', done, () => run(false));
  }

  return {
    busy,
    accept: ({ id, name }, finding, accepted) =>
      decide(`${name}: the finding is ${accepted ? 'accepted' : 'open again'}.`, (forwards) =>
        request('review.accept', { id, findings: [keyOf(finding)], accepted: accepted === forwards }),
      ),
    correct: ({ id, name }, corrections, isMade) =>
      decide(`${name} is fitted again ${isMade ? 'with' : 'without'} the correction.`, (forwards) =>
        request(
          'review.correct',
          isMade === forwards
            ? { id, add: corrections }
            : { id, remove: corrections.map(({ date }) => date) },
        ),
      ),
  };
}
