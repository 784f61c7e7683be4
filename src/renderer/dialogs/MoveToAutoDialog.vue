<script setup lang="ts">
import { computed, ref } from 'vue';
import { request } from '../../preload/client';
import { listNames } from '../../text';
import type { InstrumentRow } from '../../workspace/types';
import ProgressBar from '../components/ProgressBar.vue';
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
const fraction = ref<number | null>(null);

async function move(signal: AbortSignal): Promise<void> {
  const outcomes = await request(
    'instrument.moveToAuto',
    { ids: moving.value.map(({ id }) => id) },
    { signal, onProgress: ({ done, total }) => (fraction.value = done / total) },
  );
  const failed = outcomes.filter((outcome) => 'error' in outcome);
  const moved = outcomes.length - failed.length;
  if (moved > 0) notices.show('good', `Moved ${format.value.count(moved, 'instrument')} to auto.`);
  if (failed.length > 0) {
    const names = listNames(failed.map(({ name }) => name));
    notices.show('error', `Not moved: ${names}. ${say(failed[0].error)}`);
  }
}
</script>

<template>
  <FormDialog title="Move to auto" confirm="Move" :perform="move">
    <p>
      Auto will fit {{ listNames(moving.map(({ name }) => name)) }} anew, so today’s volatility and VaR will
      change. The ledger keeps what was forecast before, and Edit model brings back any other model.
    </p>
    <label v-if="everyOne.length > rows.length" class="choice">
      <input v-model="all" type="checkbox" />Move all {{ format.integer(everyOne.length) }} instruments that
      are on another model
    </label>
    <template #status="{ busy }"><ProgressBar v-if="busy" label="Fitting" :fraction="fraction" /></template>
  </FormDialog>
</template>
