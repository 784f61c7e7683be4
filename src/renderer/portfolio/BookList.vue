<script setup lang="ts">
import { computed } from 'vue';
import { useRoute } from 'vue-router';
import type { BookRow } from '../../workspace/books/types';
import IconButton from '../components/IconButton.vue';
import { format } from '../composables/appearance';
import SideBarItem from '../shell/SideBarItem.vue';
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
/** Whoever follows a single instrument of their own, with its implied volatility or without, has no use for a book. */
const isWanted = computed(
  () =>
    books.rows.length > 0 ||
    instruments.rows.filter(({ name, source }) => source.kind !== 'sample' && !/ IV$/i.test(name)).length !==
      1,
);
const OFFER = { tag: 'button' as const, class: 'offer', figure: '', marks: [] };
</script>

<template>
  <section
    v-if="instruments.state === 'open' && isWanted && (rows.length > 0 || !searching)"
    aria-label="Books"
  >
    <p class="row muted caption">
      <span>Book</span>
      <IconButton label="Add a book" icon="plus" @click="openBookDialog()" />
      <IconButton
        v-if="books.rows.filter(({ simulated }) => !simulated).length > 1"
        label="Combine books into a firm"
        icon="tree"
        @click="dialogs.show(FirmDialog)"
      />
      <span v-if="books.rows.length > 0" class="grow figure">99% VaR</span>
    </p>
    <div class="books">
      <SideBarItem
        v-for="row in rows"
        :id="`book-${row.id}`"
        :key="row.id"
        tag="button"
        :name="row.name"
        :figure="format.money(row.var, row.currency ?? '', true)"
        :detail="format.date(row.asOf)"
        :marks="bookMarks(row)"
        :class="{ desk: !searching && isDesk(row) }"
        :aria-current="searching ? row === cursor : route.meta.page === 'portfolio' && row === books.selected"
        @click="$emit('open', row)"
      />
      <template v-if="books.rows.length === 0">
        <SideBarItem
          v-bind="OFFER"
          name="Add your first book"
          detail="From a file of positions"
          @click="books.show(0)"
        />
        <SideBarItem
          v-bind="OFFER"
          name="Open the example book"
          detail="On simulated prices"
          @click="openExample"
        />
      </template>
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
.books .desk {
  padding-left: 21px;
}
.offer {
  color: var(--primary);
}
</style>
