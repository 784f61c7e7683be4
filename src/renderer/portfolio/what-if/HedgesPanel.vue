<script setup lang="ts">
import type { Hedge } from '../../../engine/portfolio/types';
import { hedgeTable } from '../../../tables/book';
import type { BookDetail } from '../../../workspace/books/types';
import AppButton from '../../components/AppButton.vue';
import DataTable from '../../components/DataTable.vue';
import EmptyState from '../../components/EmptyState.vue';
import PagePanel from '../../components/PagePanel.vue';
import QueryState from '../../components/QueryState.vue';
import { useQuery } from '../../composables/query';
import { useTradables } from '../tradables';

const { book } = defineProps<{ book: BookDetail }>();
defineEmits<{ try: [hedge: Hedge] }>();
const { names } = useTradables(() => book);
const hedges = useQuery('book.hedges', () => ({ id: book.row.id }), {
  version: () => JSON.stringify([book.row.revision, names.value]),
});
</script>

<template>
  <PagePanel
    title="The best hedges"
    term="hedge"
    note="One trade each, among all the instruments that you follow"
  >
    <QueryState
      :query="hedges"
      doing="Trying each instrument"
      :fraction="hedges.progress?.fraction"
      cancellable
    >
      <EmptyState
        ><template #action
          ><AppButton @click="hedges.start()">Find the best hedges</AppButton></template
        ></EmptyState
      >
    </QueryState>
    <DataTable
      v-if="hedges.data?.length"
      :table="hedgeTable(book.risk, hedges.data)"
      label="Hedges"
      :aria-busy="hedges.loading"
    >
      <template #action="{ row }"
        ><AppButton tiny :aria-label="`Try it: ${row.instrument}`" @click="$emit('try', row)"
          >Try it</AppButton
        ></template
      >
    </DataTable>
    <p v-else-if="hedges.data" class="muted">
      No single trade lowers both this book’s VaR and its recent volatility.
    </p>
  </PagePanel>
</template>
