<script setup lang="ts">
import { computed } from 'vue';
import type { Table } from '../../../tables/table';
import type { InstrumentRow } from '../../../workspace/types';
import AppButton from '../../components/AppButton.vue';
import DataTable from '../../components/DataTable.vue';
import EmptyState from '../../components/EmptyState.vue';
import PagePanel from '../../components/PagePanel.vue';
import { format } from '../../composables/appearance';
import MovedFolderDialog from '../../dialogs/MovedFolderDialog.vue';
import RelinkDialog from '../../dialogs/RelinkDialog.vue';
import { STATUS_MARKS } from '../../marks';
import { useBooks } from '../../portfolio/store';
import { useDialogs } from '../../stores/dialogs';
import { useInstruments } from '../../stores/instruments';
import { useSettings } from '../../stores/settings';
import { fileName } from '../../wording';

const instruments = useInstruments();
const settings = useSettings();
const books = useBooks();
const dialogs = useDialogs();

/** Those that failed come first, since they are what the user has come to mend. */
const links = computed(() =>
  instruments.rows
    .flatMap((row) => (row.source.kind === 'file' ? [{ row, path: row.source.path }] : []))
    .sort((a, b) => Number(b.row.status === 'failed') - Number(a.row.status === 'failed')),
);
const table = computed((): Table<{ row: InstrumentRow; path: string }> => ({
  rows: links.value,
  columns: [
    { label: 'Instrument', unit: 'text', value: ({ row }) => row.name },
    { label: 'File', unit: 'text', value: ({ path }) => fileName(path) },
    {
      label: 'Status',
      unit: 'text',
      value: () => null,
      tags: ({ row }) => [{ text: STATUS_MARKS[row.status].label, tone: STATUS_MARKS[row.status].tone }],
    },
  ],
}));
const note = computed(() => {
  const files = format.value.count(new Set(links.value.map((link) => link.path)).size, 'file');
  return `${files}, ${settings.current.schedule.watchFiles ? 'watched for changes' : 'not watched'}`;
});
</script>

<template>
  <PagePanel title="Linked files" :note="links.length > 0 ? note : undefined">
    <template #actions>
      <AppButton
        v-if="links.length > 0 || books.rows.length > 0"
        tiny
        @click="dialogs.show(MovedFolderDialog)"
        >A folder has moved…</AppButton
      >
    </template>
    <DataTable v-if="links.length > 0" :table="table" label="Files by instrument" scrolls even>
      <template #name="{ row: { path }, text }"
        ><span :title="path">{{ text }}</span></template
      >
      <template #action="{ row: { row } }">
        <button
          class="quiet relink"
          :aria-label="`Relink ${row.name}`"
          @click="dialogs.show(RelinkDialog, { row })"
        >
          Relink…
        </button>
      </template>
    </DataTable>
    <EmptyState v-else>
      No file is linked yet. An imported file stays linked, and each update reads its new days.
      <template #action><AppButton @click="dialogs.startImport()">Import prices…</AppButton></template>
    </EmptyState>
  </PagePanel>
</template>

<style scoped>
button.relink {
  height: 22px;
}
</style>
