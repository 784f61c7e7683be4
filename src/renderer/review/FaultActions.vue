<script setup lang="ts">
import { computed } from 'vue';
import { isRepair } from '../../engine/findings/repairs';
import type { Warning } from '../../engine/types';
import { request } from '../../preload/client';
import type { InstrumentRow } from '../../workspace/types';
import AppButton from '../components/AppButton.vue';
import { useAction } from '../composables/action';
import { offerUndo } from '../dialogs/replacement';
import { offersOf, type Offer } from '../import/remedies';
import { useInstruments } from '../stores/instruments';
import { useNotices } from '../stores/notices';
import { useUpdating } from '../stores/updating';

/** The remedies for the rows of a file that hold up an instrument's update. Each carries the update through. */
const { instrument, fault } = defineProps<{
  instrument: Pick<InstrumentRow, 'id' | 'name'>;
  fault: Warning;
  tiny?: boolean;
}>();
const instruments = useInstruments();
const notices = useNotices();
const updating = useUpdating();
const action = useAction();
const offers = computed(() => offersOf(fault));

async function take({ remedies }: Offer): Promise<void> {
  const { id, name } = instrument;
  const [first] = remedies;
  if (first.kind === 'set') {
    const row = await notices.attempt(
      request('instrument.reread', { id, readOptions: { [first.setting]: first.value } }),
    );
    const cleared = row?.levelUnit ? ' A position or an alert must be set again in its new unit.' : '';
    if (row) offerUndo(row, `${name} is read the new way, and fitted again.${cleared}`);
  } else if (await notices.attempt(request('review.correct', { id, add: remedies.filter(isRepair) }))) {
    await updating.start([id]);
  }
  await instruments.refresh();
}
</script>

<template>
  <AppButton
    v-for="offer in offers"
    :key="offer.label"
    :tiny="tiny"
    :aria-disabled="action.busy"
    @click="action.run(() => take(offer))"
  >
    {{ offer.label }}
  </AppButton>
</template>
