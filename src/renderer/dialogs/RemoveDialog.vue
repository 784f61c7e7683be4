<script setup lang="ts">
import { computed, ref } from 'vue';
import { request } from '../../preload/client';
import { listNames } from '../../text';
import { DAYS_REMOVED_ARE_KEPT } from '../../workspace/safety/limits';
import type { InstrumentRow } from '../../workspace/types';
import ProgressBar from '../components/ProgressBar.vue';
import { format } from '../composables/appearance';
import { useQuery } from '../composables/query';
import DependantList from './DependantList.vue';
import FormDialog from './FormDialog.vue';

/** One `row`, or several `rows`. */
const { row, rows = [] } = defineProps<{ row?: InstrumentRow; rows?: InstrumentRow[] }>();
const all = computed(() => (row ? [row] : rows));
const subject = computed(() =>
  all.value.length === 1 ? all.value[0].name : format.value.count(all.value.length, 'instrument'),
);

const openedAt = String(Date.now());
const dependants = useQuery('instrument.dependants', () => ({ ids: all.value.map(({ id }) => id) }), {
  version: () => openedAt,
});

/** After a failure, another try goes on from the one that failed. */
const done = ref(0);
async function remove(signal: AbortSignal): Promise<void> {
  for (; done.value < all.value.length && !signal.aborted; done.value++)
    await request('instrument.remove', { id: all.value[done.value].id });
}
</script>

<template>
  <FormDialog
    :title="`Remove ${subject}?`"
    confirm="Remove"
    danger
    :disabled="dependants.loading"
    :perform="remove"
  >
    <p v-if="all.length > 1" class="strong">
      {{
        listNames(
          all.map(({ name }) => name),
          { shown: 8 },
        )
      }}
    </p>
    <DependantList :books="dependants.data ?? []" />
    <p>
      The stored prices, the model and the ledger leave the workspace. For {{ DAYS_REMOVED_ARE_KEPT }} days
      you can bring them back, under File, Backups and Removed Items. Your own files are left as they are.
    </p>
    <template #status="{ busy }"
      ><ProgressBar v-if="busy && all.length > 1" label="Removing" :fraction="done / all.length"
    /></template>
  </FormDialog>
</template>
