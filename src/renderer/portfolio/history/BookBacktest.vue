<script setup lang="ts">
import { computed, nextTick, ref } from 'vue';
import { backtestRecord, recordChart } from '../../../charts/book/record';
import { periodName } from '../../../engine/calendar/periods';
import { coverageTable, forecastersOf } from '../../../tables/checks';
import type { BookRow } from '../../../workspace/books/types';
import AppButton from '../../components/AppButton.vue';
import ChartFigure from '../../components/ChartFigure.vue';
import DataTable from '../../components/DataTable.vue';
import EmptyState from '../../components/EmptyState.vue';
import NoticeBox from '../../components/NoticeBox.vue';
import PagePanel from '../../components/PagePanel.vue';
import QueryState from '../../components/QueryState.vue';
import SegmentedInput from '../../components/SegmentedInput.vue';
import WarningList from '../../components/WarningList.vue';
import { chartStyle, format } from '../../composables/appearance';
import { useQuery } from '../../composables/query';
import { GRADE_KINDS, say } from '../../wording';
import { draftOf, followingBook, subjectOf } from '../book';
import { HELP } from '../help';

const { row, daysPerYear } = defineProps<{ row: BookRow; daysPerYear: number }>();

const start = draftOf<string | null>(row, 'start', () => null);
const typedStart = ref(start.value ?? '');
const query = useQuery(
  'book.backtest',
  () => ({ id: row.id, start: start.value }),
  followingBook(() => row, true),
);

async function run(): Promise<void> {
  start.value = typedStart.value || null;
  await nextTick();
  if (!query.data && !query.loading) query.start();
}

const level = ref(0.99);
const levels = computed(
  () => query.data?.levels.map(({ level }) => [level, format.value.level(level)] as const) ?? [],
);
const drawBaselines = ref(false);
const chart = computed(() => {
  if (!query.data) return null;
  const record = backtestRecord(query.data, row.currency);
  return recordChart(drawBaselines.value ? record : { ...record, baselines: [] }, chartStyle.value);
});
const note = computed(() => {
  if (!query.data) return 'Out of sample, and no part of the record';
  const { date, count } = format.value;
  const { period } = query.data;
  return `Today’s positions on ${count(period.count, periodName(daysPerYear))}, ${date(period.firstDate)} to ${date(period.lastDate)}`;
});
</script>

<template>
  <PagePanel title="Replay of today’s positions" :help="HELP.backtest" :note="note">
    <template #actions>
      <form class="row" @submit.prevent="run">
        <label class="row"
          ><span class="muted small">Start</span><input v-model="typedStart" type="date" :max="row.asOf"
        /></label>
        <AppButton submit :kind="query.data ? undefined : 'primary'" :disabled="query.loading"
          >Run backtest</AppButton
        >
      </form>
    </template>
    <QueryState
      :query="query"
      doing="Forecasting from each past close"
      :fraction="query.progress?.fraction"
      cancellable
    >
      <EmptyState>See how this book’s VaR would have held, beside EWMA and historical simulation.</EmptyState>
    </QueryState>
    <div v-if="query.data && chart" class="stack" :aria-busy="query.loading">
      <NoticeBox :kind="GRADE_KINDS[query.data.grade]">{{ say(query.data.verdict) }}</NoticeBox>
      <WarningList :warnings="query.data.warnings" />
      <ChartFigure
        name="Backtest"
        :option="chart"
        :view="query.data.period.firstDate"
        :subject="subjectOf(row)"
        class="backtest"
      >
        <label class="choice small"
          ><input v-model="drawBaselines" type="checkbox" />Draw the baselines</label
        >
      </ChartFigure>
      <SegmentedInput v-model="level" label="Confidence level of the tests" :options="levels" />
      <DataTable
        :table="coverageTable(forecastersOf(query.data), query.data.period, { ...row, daysPerYear }, level)"
        label="Tests of the VaR"
      />
    </div>
  </PagePanel>
</template>

<style scoped>
.backtest {
  --plot-height: max(290px, 32vh);
}
</style>
