<script setup lang="ts">
import { computed, ref } from 'vue';
import type { BookRiskFigure } from '../../../engine/portfolio/types';
import { measureOf } from '../../../format';
import { horizonTable } from '../../../tables/book';
import type { BookDetail } from '../../../workspace/books/types';
import DataTable from '../../components/DataTable.vue';
import OtherRiskFields from '../../components/OtherRiskFields.vue';
import PagePanel from '../../components/PagePanel.vue';
import QueryState from '../../components/QueryState.vue';
import { useQuery } from '../../composables/query';
import { useForm } from '../../forms/form';
import { followingBook } from '../book';
import { useBooks } from '../store';

const { book } = defineProps<{ book: BookDetail }>();
const period = computed(() => measureOf(book.risk.basis).period.noun);
const books = useBooks();
const form = useForm();
const level = ref<number | null>(null);
const horizon = ref<number | null>(null);

const other = useQuery(
  'book.risk',
  () => {
    if (!form.isValid || (level.value === null && horizon.value === null)) return null;
    return { id: book.row.id, request: { levels: [level.value ?? 0.99], horizons: [horizon.value ?? 1] } };
  },
  followingBook(() => book.row),
);
const table = computed(() => ({
  ...horizonTable(book.risk, [...book.risk.risk, ...(other.data ?? [])]),
  current: (figure: BookRiskFigure) => !book.risk.risk.includes(figure),
}));
</script>

<template>
  <PagePanel title="Other horizons and levels" term="horizons">
    <DataTable :table="table" label="VaR and ES by horizon and confidence level" />
    <div v-if="!books.day" class="fields">
      <OtherRiskFields
        v-model:horizon="horizon"
        v-model:level="level"
        :period="period"
        :longest="book.risk.basis.daysPerYear"
      />
    </div>
    <QueryState :query="other" :form="form" doing="Simulating the losses" cancellable />
  </PagePanel>
</template>
