<script setup lang="ts">
import { deskTable } from '../../tables/desks';
import type { BookId } from '../../workspace/books/types';
import DataTable from '../components/DataTable.vue';
import PagePanel from '../components/PagePanel.vue';
import QueryState from '../components/QueryState.vue';
import { useQuery } from '../composables/query';
import { useBooks } from './store';

/** A line for each desk of a `firm`, or else for every book. */
const { firm } = defineProps<{ firm?: BookId }>();
const books = useBooks();
const desks = useQuery('book.desks', () => (firm === undefined ? {} : { id: firm, ...books.day }), {
  version: () => books.rows.map(({ id, revision, status }) => `${id}.${revision}.${status}`).join(),
});

/** From a firm's past close, a desk opens at that close too. */
async function open(id: BookId, asOf: string): Promise<void> {
  const isPast = firm !== undefined && books.day !== null;
  await books.show(id);
  if (isPast) books.showClose(asOf);
}
</script>

<template>
  <PagePanel
    :title="firm === undefined ? 'All books' : 'Desks'"
    note="Each in its own currency, from its own record"
  >
    <QueryState :query="desks" doing="Reading the books" />
    <DataTable
      v-if="desks.data"
      class="desks"
      :table="deskTable(desks.data, firm === undefined ? 'Book' : 'Desk')"
      label="VaR, limit and P&L of each"
      :aria-busy="desks.loading"
    >
      <template #name="{ row: { bookId, asOf }, text }">
        <button v-if="bookId !== null && bookId !== firm" class="bare link name" @click="open(bookId, asOf)">
          {{ text }}
        </button>
        <template v-else>{{ text }}</template>
      </template>
    </DataTable>
  </PagePanel>
</template>

<style scoped>
.desks {
  max-height: max(240px, 36vh);
}
.name {
  max-width: 22vw;
  overflow: hidden;
  text-overflow: ellipsis;
  vertical-align: bottom;
}
</style>
