<script setup lang="ts" generic="Result extends Backtest | BookBacktest">
import type { EChartsOption } from 'echarts';
import { ref, nextTick, computed } from 'vue';
import type { Backtest } from '../../engine/backtest/types';
import type { BookBacktest } from '../../engine/portfolio/types';
import { coverageTable, forecastersOf } from '../../tables/checks';
import type { Scale } from '../../tables/writer';
import type { Fraction } from '../../workspace/operations/operation';
import { format } from '../composables/appearance';
import type { Query } from '../composables/query';
import { GRADE_KINDS, say } from '../wording';
import AppButton from './AppButton.vue';
import ChartFigure from './ChartFigure.vue';
import CheckBox from './CheckBox.vue';
import DataTable from './DataTable.vue';
import EmptyState from './EmptyState.vue';
import NoticeBox from './NoticeBox.vue';
import PagePanel from './PagePanel.vue';
import QueryState from './QueryState.vue';
import SegmentedInput from './SegmentedInput.vue';
import WarningList from './WarningList.vue';

/** The backtest of an instrument or a book, which runs when it is asked for. The slot says what it would show. */
const { query, draw } = defineProps<{
  title: string;
  query: Query<Result, Fraction>;
  doing: string;
  /** Null for a series without dates, which cannot be tested. */
  lastDate: string | null;
  scale: Scale;
  subject?: { name: string; facts: string[] };
  draw: (result: Result, level: number, withBaselines: boolean) => EChartsOption;
}>();
const start = defineModel<string | null>('start', { required: true });

const typedStart = ref(start.value ?? '');
async function run(): Promise<void> {
  start.value = typedStart.value || null;
  await nextTick();
  if (!query.data && !query.loading) query.start();
}

const level = ref(0.99);
const levels = computed(
  () => query.data?.levels.map(({ level }) => [level, format.value.level(level)] as const) ?? [],
);
const baselines = ref(false);
const chart = computed(() => query.data && draw(query.data, level.value, baselines.value));
</script>

<template>
  <PagePanel :title="title">
    <template #actions>
      <form v-if="lastDate" class="row" @submit.prevent="run">
        <label class="row">
          <span class="muted small">Start</span><input v-model="typedStart" type="date" :max="lastDate" />
        </label>
        <AppButton submit :kind="query.data ? undefined : 'primary'" :disabled="query.loading">
          Run backtest
        </AppButton>
      </form>
    </template>
    <QueryState :query="query" :doing="doing" :fraction="query.progress?.fraction" cancellable>
      <EmptyState><slot /></EmptyState>
    </QueryState>
    <div v-if="query.data && chart" class="stack" :aria-busy="query.loading">
      <NoticeBox :kind="GRADE_KINDS[query.data.grade]">{{ say(query.data.verdict) }}</NoticeBox>
      <WarningList :warnings="query.data.warnings" />
      <ChartFigure name="Backtest" :option="chart" :view="query.data.period.firstDate" :subject="subject">
        <CheckBox v-model="baselines" class="small">Draw the baselines</CheckBox>
      </ChartFigure>
      <SegmentedInput v-model="level" label="Confidence level of the tests" :options="levels" />
      <DataTable
        :table="coverageTable(forecastersOf(query.data), query.data.period, scale, level)"
        label="Tests of the VaR"
      />
    </div>
  </PagePanel>
</template>

<style scoped>
figure {
  --plot-height: max(290px, 32vh);
}
</style>
