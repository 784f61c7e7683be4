<script setup lang="ts">
import { computed, ref } from 'vue';
import type { BookRiskFigure } from '../../../engine/portfolio/types';
import { measureOf } from '../../../format';
import { horizonTable } from '../../../tables/book';
import type { BookDetail } from '../../../workspace/books/types';
import DataTable from '../../components/DataTable.vue';
import FormField from '../../components/FormField.vue';
import NumberInput from '../../components/NumberInput.vue';
import PagePanel from '../../components/PagePanel.vue';
import QueryState from '../../components/QueryState.vue';
import { format } from '../../composables/appearance';
import { useQuery } from '../../composables/query';
import { useForm } from '../../forms/form';
import { followingBook } from '../book';
import { HELP } from '../help';
import { useBooks } from '../store';

const { book } = defineProps<{ book: BookDetail }>();
const period = computed(() => measureOf(book.risk.basis).period.noun);
const books = useBooks();
const form = useForm();
const levelPercent = ref<number | null>(null);
const horizon = ref<number | null>(null);

const other = useQuery(
  'book.risk',
  () => {
    if (!form.isValid || (levelPercent.value === null && horizon.value === null)) return null;
    // Rounded, since 99.9 / 100 is not quite 0.999.
    const levels = [Number(((levelPercent.value ?? 99) / 100).toFixed(10))];
    return { id: book.row.id, request: { levels, horizons: [horizon.value ?? 1] } };
  },
  followingBook(() => book.row),
);
const table = computed(() => ({
  ...horizonTable(book.risk, [...book.risk.risk, ...(other.data ?? [])]),
  current: (figure: BookRiskFigure) => !book.risk.risk.includes(figure),
}));
</script>

<template>
  <PagePanel title="Other horizons and levels" :help="HELP.horizons">
    <DataTable :table="table" label="VaR and ES by horizon and confidence level" />
    <div v-if="!books.day" class="fields">
      <FormField :label="`Another horizon, ${period}s`">
        <NumberInput
          v-model="horizon"
          :min="1"
          :max="book.risk.basis.daysPerYear"
          integer
          placeholder="e.g. 22"
        />
      </FormField>
      <FormField label="Another confidence level, %">
        <NumberInput
          v-model="levelPercent"
          unit="percent"
          :min="50.01"
          :max="99.99"
          :placeholder="`e.g. ${format.plain(99.9)}`"
        />
      </FormField>
    </div>
    <QueryState :query="other" :form="form" doing="Simulating the losses" cancellable />
  </PagePanel>
</template>

<style scoped>
.fields > * {
  width: 170px;
}
</style>
