<script setup lang="ts">
import { computed } from 'vue';
import { bookScale } from '../../../tables/book';
import { revisionTable, inputTable } from '../../../tables/run';
import type { BookDetail, RunDetail } from '../../../workspace/books/types';
import AppButton from '../../components/AppButton.vue';
import DataTable from '../../components/DataTable.vue';
import PagePanel from '../../components/PagePanel.vue';
import { format } from '../../composables/appearance';
import { useBooks } from '../store';

const { book, run } = defineProps<{ book: BookDetail; run: RunDetail }>();
const books = useBooks();
const revisions = computed(() =>
  revisionTable(run.revisions, run.revision, bookScale(book.risk), format.value.dateTime),
);

function open(revision: number): void {
  books.showClose(run.asOf, revision === run.revisions.length ? undefined : revision);
}
</script>

<template>
  <PagePanel
    :title="`The run of ${format.date(run.asOf)}`"
    term="run"
    :note="run.calculatedLater ? 'Calculated later, from the data up to that close alone' : undefined"
  >
    <p v-if="run.signOff" class="signature">
      Signed by <b>{{ run.signOff.by }}</b> on {{ format.dateTime(run.signOff.at)
      }}{{ run.signOff.comment ? `: ${run.signOff.comment}` : '.' }}
    </p>
    <DataTable :table="revisions" label="Revisions of this close">
      <template v-if="run.revisions.length > 1" #action="{ row: { number, var: figure } }">
        <AppButton
          v-if="number !== run.revision && figure !== null"
          tiny
          :aria-label="`Open revision ${number}`"
          @click="open(number)"
          >Open</AppButton
        >
      </template>
    </DataTable>
    <details>
      <summary class="muted">Its inputs</summary>
      <DataTable :table="inputTable(run.inputs)" label="Inputs of this run" scrolls />
    </details>
  </PagePanel>
</template>

<style scoped>
.signature {
  overflow-wrap: anywhere;
}
</style>
