<script setup lang="ts">
import { computed } from 'vue';
import AppButton from '../../components/AppButton.vue';
import EmptyState from '../../components/EmptyState.vue';
import PagePanel from '../../components/PagePanel.vue';
import StatusTag from '../../components/StatusTag.vue';
import VirtualTable from '../../components/VirtualTable.vue';
import { format } from '../../composables/appearance';
import MovedFolderDialog from '../../dialogs/MovedFolderDialog.vue';
import RelinkDialog from '../../dialogs/RelinkDialog.vue';
import { STATUS_MARKS } from '../../marks';
import { useBooks } from '../../portfolio/store';
import { useDialogs } from '../../stores/dialogs';
import { useInstruments } from '../../stores/instruments';
import { useSettings } from '../../stores/settings';
import { fileName, whyMarked } from '../../wording';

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
    <VirtualTable v-if="links.length > 0" :items="links" label="Files by instrument">
      <template #head>
        <th>Instrument</th>
        <th>File</th>
        <th style="width: 104px">Status</th>
        <th style="width: 76px"><span class="visually-hidden">Relink</span></th>
      </template>
      <template #default="{ item: { row, path } }">
        <td class="ellipsis" :title="row.name">{{ row.name }}</td>
        <td class="ellipsis muted" :title="path">{{ fileName(path) }}</td>
        <td>
          <StatusTag
            :tone="STATUS_MARKS[row.status].tone"
            :icon="STATUS_MARKS[row.status].icon"
            :title="whyMarked(row)"
            >{{ STATUS_MARKS[row.status].label }}</StatusTag
          >
        </td>
        <td class="num">
          <button
            class="quiet relink"
            :aria-label="`Relink ${row.name}`"
            @click="dialogs.show(RelinkDialog, { row })"
          >
            Relink…
          </button>
        </td>
      </template>
    </VirtualTable>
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
