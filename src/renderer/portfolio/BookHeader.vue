<script setup lang="ts">
import { computed } from 'vue';
import type { BookDetail, BookRow } from '../../workspace/books/types';
import AppButton from '../components/AppButton.vue';
import ProgressBar from '../components/ProgressBar.vue';
import StatusTag from '../components/StatusTag.vue';
import { format } from '../composables/appearance';
import ExportDialog from '../dialogs/ExportDialog.vue';
import { useDialogs } from '../stores/dialogs';
import { fileName } from '../wording';
import { bookMarks, useMoney } from './book';
import RemoveBookDialog from './dialog/RemoveBookDialog.vue';
import { openBookDialog } from './link';
import { useBooks } from './store';

const { row } = defineProps<{ row: BookRow; book: BookDetail | null }>();
const books = useBooks();
const dialogs = useDialogs();
const { money } = useMoney(() => row);

const facts = computed(() =>
  [
    `As of ${format.value.date(row.asOf)}`,
    format.value.count(row.positionCount, 'position'),
    ...(row.gross > 0 ? [`Gross ${money(row.gross, true)}`, `Net ${money(row.net, true)}`] : []),
    row.simulated ? 'Simulated prices, not a real market' : row.path ? fileName(row.path) : 'Typed positions',
  ].join(' · '),
);
</script>

<template>
  <div class="title-bar">
    <div class="grow">
      <div class="row">
        <h1 class="ellipsis" :title="row.name">{{ row.name }}</h1>
        <StatusTag v-for="{ label, tone, icon } in bookMarks(row)" :key="label" :tone="tone" :icon="icon">
          {{ label }}
        </StatusTag>
      </div>
      <p class="muted small ellipsis" :title="facts">{{ facts }}</p>
    </div>
    <ProgressBar
      v-if="books.work"
      :label="books.work.label"
      :fraction="books.work.fraction"
      @cancel="books.work.cancel"
    />
    <button v-else class="quiet" @click="dialogs.show(RemoveBookDialog, { row })">Remove…</button>
    <AppButton :disabled="!book" @click="book && openBookDialog({ book })">Edit book…</AppButton>
    <AppButton @click="dialogs.show(ExportDialog, { bookIds: [row.id] })">Report…</AppButton>
  </div>
</template>
