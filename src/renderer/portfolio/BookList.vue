<script setup lang="ts">
import { useRoute } from 'vue-router';
import type { BookRow } from '../../workspace/books/types';
import AppIcon from '../components/AppIcon.vue';
import { format } from '../composables/appearance';
import { useDialogs } from '../stores/dialogs';
import { useInstruments } from '../stores/instruments';
import { bookMarks } from './book';
import FirmDialog from './FirmDialog.vue';
import { openBookDialog, openExample } from './link';
import { useBooks } from './store';

/** `rows` are the books that the search has found, and `cursor` is the one that Enter would open. */
defineProps<{ rows: BookRow[]; cursor?: BookRow; searching: boolean }>();
defineEmits<{ open: [row: BookRow] }>();
const books = useBooks();
const instruments = useInstruments();
const route = useRoute();
const isDesk = ({ id }: BookRow): boolean => books.rows.some(({ members }) => members?.includes(id));
const dialogs = useDialogs();
const marks = (row: BookRow): ReturnType<typeof bookMarks> =>
  bookMarks(row).filter(({ tone }) => tone !== 'good');
</script>

<template>
  <section v-if="instruments.state === 'open' && (rows.length > 0 || !searching)" aria-label="Books">
    <p class="row muted caption">
      <span>Book</span>
      <button class="quiet" aria-label="Add a book" title="Add a book" @click="openBookDialog()">
        <AppIcon name="plus" />
      </button>
      <button
        v-if="books.rows.filter(({ simulated }) => !simulated).length > 1"
        class="quiet"
        aria-label="Combine books into a firm"
        title="Combine books into a firm"
        @click="dialogs.show(FirmDialog)"
      >
        <AppIcon name="tree" />
      </button>
      <span v-if="books.rows.length > 0" class="grow figure">99% VaR</span>
    </p>
    <div class="books">
      <button
        v-for="row in rows"
        :id="`book-${row.id}`"
        :key="row.id"
        class="bare book"
        :class="{ desk: !searching && isDesk(row) }"
        :aria-current="searching ? row === cursor : route.meta.page === 'portfolio' && row === books.selected"
        @click="$emit('open', row)"
      >
        <span class="row">
          <span class="grow ellipsis strong" :title="row.name">{{ row.name }}</span>
          <span>{{ format.money(row.var, row.currency ?? '', true) }}</span>
        </span>
        <span class="row detail">
          <span class="grow ellipsis muted">{{ format.date(row.asOf) }}</span>
          <span
            v-for="(mark, index) in marks(row)"
            :key="mark.label"
            class="mark"
            :class="`tone-${mark.tone}`"
            :title="mark.label"
          >
            <AppIcon v-if="mark.icon" :name="mark.icon" />
            <span :class="{ 'visually-hidden': index > 0 && mark.icon }">{{ mark.label }}</span>
          </span>
        </span>
      </button>
      <button v-if="books.rows.length === 0" class="bare book offer" @click="books.show(0)">
        Add your first book
        <span class="muted detail">From a file of positions</span>
      </button>
      <button v-if="books.rows.length === 0" class="bare book offer" @click="openExample">
        Open the example book
        <span class="muted detail">On simulated prices</span>
      </button>
    </div>
  </section>
</template>

<style scoped>
section {
  flex: none;
  margin-bottom: 4px;
  border-bottom: 1px solid var(--border);
}
.caption {
  gap: 2px;
  padding: 0 12px;
  border-bottom: 1px solid var(--border);
  font-size: 11px;
}
.figure {
  text-align: right;
}
.books {
  position: relative;
  max-height: 36vh;
  overflow: hidden auto;
}
button.book {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  align-content: center;
  width: 100%;
  height: 44px;
  padding: 0 12px 0 9px;
  border-left: 3px solid transparent;
  text-align: left;
  outline-offset: -2px;
}
button.desk {
  padding-left: 21px;
}
button.book:hover {
  background: var(--raised);
}
button.book[aria-current='true'] {
  border-color: var(--primary);
  background: var(--primary-soft);
}
.offer {
  color: var(--primary);
}
.detail {
  gap: 4px;
  overflow: hidden;
  font-size: 11px;
  text-overflow: ellipsis;
  white-space: nowrap;
}
.mark {
  display: inline-flex;
  align-items: center;
  gap: 3px;
  color: var(--tone);
}
</style>
