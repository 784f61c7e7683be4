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
import LimitsDialog from './fund/LimitsDialog.vue';
import CloseStepper from './history/CloseStepper.vue';
import SignDialog from './history/SignDialog.vue';
import { openBookDialog } from './link';
import { useBooks } from './store';

/** `row` is the book as it is now, and `book` the close that is on show. */
const { row, book } = defineProps<{ row: BookRow; book: BookDetail | null }>();
const books = useBooks();
const dialogs = useDialogs();
const shown = computed(() => (books.day && book ? book.row : row));
/** A past close is never up to date. */
const marks = computed(() => bookMarks(shown.value).filter(({ tone }) => !books.day || tone !== 'good'));
const { money } = useMoney(() => shown.value);

function edit(): void {
  if (book) openBookDialog({ book });
}

const facts = computed(() =>
  [
    `As of ${format.value.date(shown.value.asOf)}`,
    format.value.count(shown.value.positionCount, 'position'),
    ...(shown.value.gross > 0
      ? [`Gross ${money(shown.value.gross, true)}`, `Net ${money(shown.value.net, true)}`]
      : []),
    shown.value.simulated
      ? 'Simulated prices, not a real market'
      : shown.value.path
        ? fileName(shown.value.path)
        : shown.value.members
          ? format.value.count(shown.value.members.length, 'desk')
          : 'Typed positions',
  ].join(' · '),
);
</script>

<template>
  <div class="title-bar">
    <div class="grow">
      <div class="row marks">
        <h1 class="ellipsis" :title="row.name">{{ row.name }}</h1>
        <StatusTag v-for="{ label, tone, icon } in marks" :key="label" :tone="tone" :icon="icon">
          {{ label }}
        </StatusTag>
        <StatusTag v-if="book?.run?.signOff" tone="good" :title="`By ${book.run.signOff.by}`"
          >Signed</StatusTag
        >
        <StatusTag v-else-if="book?.run?.revisions.some(({ signOff }) => signOff)" tone="warning">
          {{ book.run.isStanding ? 'Revised since signed' : 'Unsigned' }}
        </StatusTag>
      </div>
      <p class="muted small ellipsis" :title="facts">{{ facts }}</p>
    </div>
    <CloseStepper :row="row" />
    <ProgressBar v-if="books.work" v-bind="books.work" />
    <button v-else-if="!books.day" class="quiet" @click="dialogs.show(RemoveBookDialog, { row })">
      Remove…
    </button>
    <AppButton v-if="!books.day" :disabled="!book" @click="edit">Edit book…</AppButton>
    <AppButton v-if="!books.day" :disabled="!book" @click="dialogs.show(LimitsDialog, { book })"
      >Limits…</AppButton
    >
    <AppButton
      v-if="book?.run?.isStanding && !book.run.signOff && !row.simulated"
      @click="dialogs.show(SignDialog, { row: book.row, run: book.run, findings: book.risk.warnings })"
      >Sign…</AppButton
    >
    <AppButton @click="dialogs.show(ExportDialog, { bookIds: [row.id] })">Report…</AppButton>
  </div>
</template>

<style scoped>
.marks {
  flex-wrap: wrap;
  row-gap: 0;
}
</style>
