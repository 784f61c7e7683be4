<script setup lang="ts">
import { computed, ref } from 'vue';
import { request } from '../../preload/client';
import { listNames } from '../../text';
import type { InstrumentRow } from '../../workspace/types';
import CheckBox from '../components/CheckBox.vue';
import type { Call } from '../composables/action';
import { format } from '../composables/appearance';
import { isOffAuto } from '../marks';
import { useInstruments } from '../stores/instruments';
import { useNotices } from '../stores/notices';
import { say } from '../wording';
import FormDialog from './FormDialog.vue';

const { rows } = defineProps<{ rows: InstrumentRow[] }>();
const notices = useNotices();

const everyOne = useInstruments().rows.filter(isOffAuto);
const all = ref(false);
const moving = computed(() => (all.value ? everyOne : rows));

async function move({ signal, onProgress }: Call): Promise<void> {
  const outcomes = await request(
    'instrument.moveToAuto',
    { ids: moving.value.map(({ id }) => id) },
    { signal, onProgress: ({ done, total }) => onProgress({ fraction: done / total }) },
  );
  const failed = outcomes.filter((outcome) => 'error' in outcome);
  const moved = outcomes.length - failed.length;
  if (moved > 0) notices.show('good', `Moved ${format.value.count(moved, 'instrument')} to auto.`);
  if (failed.length > 0) {
    const names = listNames(failed);
    notices.show('error', `Not moved: ${names}. ${say(failed[0].error)}`);
  }
}
</script>

<template>
  <FormDialog title="Move to auto" confirm="Move" doing="Fitting" :perform="move">
    <p>
      Auto will fit {{ listNames(moving) }} anew, so today’s volatility and VaR will change. The ledger keeps
      what was forecast before, and Edit model brings back any other model.
    </p>
    <CheckBox v-if="everyOne.length > rows.length" v-model="all">
      Move all {{ format.integer(everyOne.length) }} instruments that are on another model
    </CheckBox>
  </FormDialog>
</template>
