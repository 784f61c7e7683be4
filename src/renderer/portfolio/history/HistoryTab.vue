<script setup lang="ts">
import { computed } from 'vue';
import { exceptionTable } from '../../../tables/run';
import type { BookDetail } from '../../../workspace/books/types';
import AppButton from '../../components/AppButton.vue';
import DataTable from '../../components/DataTable.vue';
import PagePanel from '../../components/PagePanel.vue';
import QueryState from '../../components/QueryState.vue';
import { useDialogs } from '../../stores/dialogs';
import { useBooks } from '../store';
import BookBacktest from './BookBacktest.vue';
import BookLedger from './BookLedger.vue';
import ExplainDialog from './ExplainDialog.vue';
import { useLedger } from './ledger';
import RunPanel from './RunPanel.vue';

const { book } = defineProps<{ book: BookDetail }>();
const books = useBooks();
const dialogs = useDialogs();
const ledger = useLedger(() => book.row.id);
/** A past close knows nothing of those after it. */
const closes = computed(() => ledger.data?.filter(({ asOf }) => !books.day || asOf <= book.row.asOf));
const exceptions = computed(() => exceptionTable(closes.value ?? []));
</script>

<template>
  <QueryState :query="ledger" doing="Reading the record" />
  <BookLedger v-if="closes" :row="book.row" :closes="closes" :days-per-year="book.risk.basis.daysPerYear" />
  <PagePanel v-if="exceptions.rows.length > 0" title="Exceptions" term="exception">
    <DataTable :table="exceptions" label="Exceptions, newest first">
      <template #action="{ row: close }">
        <AppButton tiny @click="dialogs.show(ExplainDialog, { id: book.row.id, close })">Explain…</AppButton>
      </template>
    </DataTable>
  </PagePanel>
  <RunPanel v-if="book.run" :book="book" :run="book.run" />
  <BookBacktest v-if="!books.day" :row="book.row" :days-per-year="book.risk.basis.daysPerYear" />
</template>
