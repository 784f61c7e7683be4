<script setup lang="ts">
import { computed, ref } from 'vue';
import { contributionsChart, largestParts, partsByInstrument } from '../../../charts/book/contributions';
import { MEASURE_LABELS } from '../../../engine/portfolio/ledger';
import type { TailRisk } from '../../../engine/portfolio/types';
import { UNGROUPED } from '../../../format/book';
import { bookScale, MEASURES } from '../../../tables/book';
import { componentTable, diversificationTable } from '../../../tables/positions';
import type { BookDetail } from '../../../workspace/books/types';
import ChartFigure from '../../components/ChartFigure.vue';
import DataTable from '../../components/DataTable.vue';
import PagePanel from '../../components/PagePanel.vue';
import SegmentedInput from '../../components/SegmentedInput.vue';
import TermHelp from '../../components/TermHelp.vue';
import { chartStyle, format } from '../../composables/appearance';
import { subjectOf } from '../book';

const { book } = defineProps<{ book: BookDetail }>();

const MOST_COLUMNS = 15;

const measure = ref<keyof TailRisk>('var');

const total = computed(() => book.risk.headline[measure.value]);
const share = (value: number, of: number): string => format.value.percent((100 * value) / of, 0);

/** In a large book the rest together would dwarf every column, so they are only told of. */
const instruments = computed(() => {
  const all = largestParts(partsByInstrument(book.risk.positions, measure.value), MOST_COLUMNS);
  const named = all.filter(({ isRest }) => !isRest);
  const rest = all.find(({ isRest }) => isRest);
  if (!rest || named.some(({ value }) => Math.abs(rest.value) < 2 * Math.abs(value)))
    return { parts: all, caption: 'By instrument. Hedges are below the axis.' };
  return {
    parts: named,
    caption: `The ${named.length} largest. The ${rest.name} add up to ${share(rest.value, total.value)}.`,
  };
});
const chart = computed(() =>
  contributionsChart(
    {
      parts: instruments.value.parts,
      total: total.value,
      currency: book.risk.currency,
      measure: MEASURE_LABELS[measure.value],
    },
    chartStyle.value,
  ),
);
const groups = computed(() => {
  const parts = book.risk.groups.map(({ group, contribution }) => ({
    name: group ?? UNGROUPED,
    value: contribution[measure.value],
  }));
  return parts.length > 1 ? largestParts(parts, Infinity) : [];
});
</script>

<template>
  <PagePanel title="Component VaR" term="componentVar">
    <template #actions><SegmentedInput v-model="measure" label="Figure" :options="MEASURES" /></template>
    <div class="sources">
      <ChartFigure
        :name="`Components of the ${MEASURE_LABELS[measure]}`"
        :option="chart"
        :subject="subjectOf(book.row)"
      >
        <span class="muted small">{{ instruments.caption }}</span>
      </ChartFigure>
      <div class="stack tables">
        <DataTable
          v-if="groups.length > 0"
          :table="componentTable('Group', groups, total, bookScale(book.risk))"
          label="Components by group"
          height="210px"
          scrolls
        />
        <DataTable :table="diversificationTable(book.risk, measure)" label="Diversification">
          <template #name="{ row: { term }, text }"
            ><TermHelp :term="term">{{ text }}</TermHelp></template
          >
        </DataTable>
      </div>
    </div>
  </PagePanel>
</template>

<style scoped>
.sources {
  display: flex;
  flex-wrap: wrap;
  gap: 8px 28px;
  --plot-height: max(276px, 30vh);
}
.sources > figure {
  flex: 5 1 480px;
}
.tables {
  flex: 2 1 380px;
}
</style>
