<script setup lang="ts">
import { ref } from 'vue';
import { request } from '../../preload/client';
import { listNames } from '../../text';
import { DAYS_REMOVED_ARE_KEPT } from '../../workspace/safety/limits';
import type { InstrumentRow } from '../../workspace/types';
import ProgressBar from '../components/ProgressBar.vue';
import type { Call } from '../composables/action';
import { format } from '../composables/appearance';
import { useQuery } from '../composables/query';
import DependantList from './DependantList.vue';
import FormDialog from './FormDialog.vue';

const { rows } = defineProps<{ rows: InstrumentRow[] }>();

const subject = rows.length === 1 ? rows[0].name : format.value.count(rows.length, 'instrument');

const names = listNames(rows, { shown: 8 });
const openedAt = String(Date.now());
const dependants = useQuery('instrument.dependants', () => ({ ids: rows.map(({ id }) => id) }), {
  version: () => openedAt,
});

/** After a failure, another try goes on from the one that failed. */
const done = ref(0);
async function remove({ signal }: Call): Promise<void> {
  for (; done.value < rows.length && !signal.aborted; done.value++)
    await request('instrument.remove', { id: rows[done.value].id });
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
    <p v-if="rows.length > 1" class="strong">{{ names }}</p>
    <DependantList :books="dependants.data ?? []" />
    <p>
      The stored prices, the model and the ledger leave the workspace. For {{ DAYS_REMOVED_ARE_KEPT }} days
      you can bring them back, under File, Backups and Removed Items. Your own files are left as they are.
    </p>
    <template #status="{ busy }"
      ><ProgressBar v-if="busy && rows.length > 1" label="Removing" :fraction="done / rows.length"
    /></template>
  </FormDialog>
</template>
