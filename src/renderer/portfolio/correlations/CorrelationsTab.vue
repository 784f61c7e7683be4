<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue';
import { correlationHistoryChart } from '../../../charts/book/pair';
import type { TileView } from '../../../engine/portfolio/tile';
import { measureOf } from '../../../format';
import type { BookDetail } from '../../../workspace/books/types';
import AppButton from '../../components/AppButton.vue';
import ChartFigure from '../../components/ChartFigure.vue';
import EmptyState from '../../components/EmptyState.vue';
import FormField from '../../components/FormField.vue';
import InstrumentInput from '../../components/InstrumentInput.vue';
import PagePanel from '../../components/PagePanel.vue';
import QueryState from '../../components/QueryState.vue';
import { chartStyle, format } from '../../composables/appearance';
import { useQuery } from '../../composables/query';
import { useForm } from '../../forms/form';
import { draftOf, followingBook, subjectOf } from '../book';
import { useTradables } from '../tradables';
import HeatMap from './HeatMap.vue';

const { book } = defineProps<{ book: BookDetail }>();

const MOST_BLOCKS = 84;
const MOST_NAMED = 36;
/** Few enough for every figure to be written out. */
const CLOSE_UP = 16;
const row = (): BookDetail['row'] => book.row;
const { names } = useTradables(() => book);

const view = draftOf<TileView | undefined>(book.row, 'view', () => undefined);
const query = useQuery(
  'book.correlations',
  () => ({ id: book.row.id, mostBlocks: MOST_BLOCKS, view: view.value }),
  followingBook(row),
);

/** The last map stays until the next has come, and so keeps the focus. */
const tile = shallowRef(query.data);
watch(
  () => [query.data, query.loading],
  () => query.loading || (tile.value = query.data),
);

const pair = draftOf(book.row, 'pair', () => {
  const largest = book.risk.positions.toSorted((a, b) => b.contribution.var - a.contribution.var);
  const [first = '', second = ''] = new Set(largest.map(({ instrument }) => instrument));
  return { first, second };
});
const form = useForm();
const history = useQuery(
  'book.pair',
  () => (pair.value.first && pair.value.second && tile.value ? { id: book.row.id, ...pair.value } : null),
  followingBook(row),
);
const chart = computed(() => history.data && correlationHistoryChart(history.data, chartStyle.value));

const isCloseUp = computed(() => !tile.value || tile.value.size <= MOST_NAMED);

function choose(rowIndex: number, columnIndex: number): void {
  if (!tile.value) return;
  const [across, down] = [tile.value.rows[rowIndex], tile.value.columns[columnIndex]];
  if (isCloseUp.value) {
    pair.value = { first: across.first, second: down.first };
    return;
  }
  const size = Math.max(CLOSE_UP, across.count + 4);
  const corner = ({ start, count }: typeof across): number => Math.round(start + (count - size) / 2);
  view.value = { row: corner(across), column: corner(down), size };
}

const note = computed(() => {
  if (!tile.value) return '';
  const { size, total } = tile.value;
  const instruments = format.value.count(total, 'instrument');
  return size < total ? `${size} by ${size} of ${instruments}` : `${instruments}, like beside like`;
});
</script>

<template>
  <div class="correlations">
    <PagePanel
      :title="`Correlations for the next ${measureOf(book.risk.basis).period.noun}`"
      term="correlations"
      :note="note"
      class="map"
    >
      <template #actions><AppButton v-if="view" tiny @click="view = undefined">Show all</AppButton></template>
      <QueryState
        v-if="!tile"
        :query="query"
        doing="Calculating the correlations"
        :fraction="query.progress?.fraction"
      />
      <HeatMap
        v-if="tile"
        :tile="tile"
        :hint="isCloseUp ? 'Choose a cell to see that pair over time.' : 'Choose a cell to look closer.'"
        :aria-busy="query.loading"
        @choose="choose"
        @leave="view = undefined"
      />
    </PagePanel>
    <PagePanel title="A pair over time" term="pairHistory" class="pair">
      <div class="row">
        <FormField label="One instrument" class="grow"
          ><InstrumentInput v-model="pair.first" :names="names"
        /></FormField>
        <FormField label="The other" class="grow"
          ><InstrumentInput v-model="pair.second" :names="names"
        /></FormField>
      </div>
      <QueryState :query="history" :form="form" doing="Following the pair">
        <EmptyState>Name any two instruments that you follow, or choose a cell of the map.</EmptyState>
      </QueryState>
      <ChartFigure
        v-if="history.data && chart"
        :name="`Correlation of ${pair.first} and ${pair.second}`"
        :option="chart"
        :view="`${pair.first} ${pair.second}`"
        :subject="subjectOf(book.row)"
      >
        <b>{{ format.number(history.data.values.at(-1)) }}</b>
        <span class="muted">now, {{ format.number(history.data.longRun) }} in the long run</span>
      </ChartFigure>
    </PagePanel>
  </div>
</template>

<style scoped>
.correlations {
  display: flex;
  flex: 1 0 auto;
  flex-wrap: wrap;
  gap: var(--gap);
}
.map {
  flex: 3 1 520px;
  min-height: 480px;
}
.pair {
  flex: 2 1 380px;
  align-self: flex-start;
  --plot-height: max(300px, 42vh);
}
</style>
