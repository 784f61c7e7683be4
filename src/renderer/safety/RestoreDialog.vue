<script setup lang="ts">
import { request } from '../../preload/client';
import { displayText } from '../../text';
import ProgressBar from '../components/ProgressBar.vue';
import { format } from '../composables/appearance';
import FormDialog from '../dialogs/FormDialog.vue';

/** Null stands for an empty workspace. */
const { from } = defineProps<{ from: { path: string; madeAt?: string } | null }>();
const restore = (signal: AbortSignal): Promise<unknown> =>
  request('backup.restore', { path: from?.path ?? null }, { signal });
</script>

<template>
  <FormDialog
    :title="from ? 'Restore this backup?' : 'Start with an empty workspace?'"
    :confirm="from ? 'Restore' : 'Start empty'"
    danger
    :perform="restore"
  >
    <template v-if="from">
      <p>
        Every instrument, book and ledger goes back to how it was
        {{ from.madeAt ? `on ${format.dateTime(from.madeAt)}` : 'when this backup was made' }}. The next
        update takes in the prices that have come since.
      </p>
      <p class="muted">{{ displayText(from.path) }}</p>
    </template>
    <p>What the workspace holds now is kept in its backups folder. No price file is touched.</p>
    <template #status="{ busy }"><ProgressBar v-if="busy" label="Restoring" /></template>
  </FormDialog>
</template>
