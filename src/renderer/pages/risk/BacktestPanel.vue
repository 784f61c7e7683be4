<script lang="ts">
// Outside the component, so that a backtest is still there after a look at another page.
const starts = reactive(new Map<InstrumentId, string | null>());
</script>

<script setup lang="ts">
import { computed, nextTick, reactive, ref } from 'vue';
import { backtestChart } from '../../../charts';
import { sideName } from '../../../format/losses';
import { coverageTable, forecastersOf } from '../../../tables/checks';
import { capitalised } from '../../../text';
import type { InstrumentId, InstrumentRow, Position } from '../../../workspace/types';
import AppButton from '../../components/AppButton.vue';
import ChartFigure from '../../components/ChartFigure.vue';
import DataTable from '../../components/DataTable.vue';
import EmptyState from '../../components/EmptyState.vue';
import NoticeBox from '../../components/NoticeBox.vue';
import PagePanel from '../../components/PagePanel.vue';
import QueryState from '../../components/QueryState.vue';
import SegmentedInput from '../../components/SegmentedInput.vue';
import WarningList from '../../components/WarningList.vue';
import { format } from '../../composables/appearance';
import { followingFit, useFigures } from '../../composables/instrument';
import { useQuery } from '../../composables/query';
import { GRADE_KINDS } from '../../wording';

const { row, side } = defineProps<{ row: InstrumentRow; side: Position['side'] }>();

const { figures, style } = useFigures(() => row);

const typedStart = ref(starts.get(row.id) ?? '');
const query = useQuery(
  'analysis.backtest',
  () => ({ id: row.id, start: starts.get(row.id) ?? null, side }),
  followingFit(() => row, true),
);

async function run(): Promise<void> {
  starts.set(row.id, typedStart.value || null);
  await nextTick();
  if (!query.data && !query.loading) query.start();
}

const level = ref(0.99);
const levels = computed(
  () => query.data?.levels.map(({ level }) => [level, format.value.level(level)] as const) ?? [],
);
const baselines = ref(false);
const chart = computed(
  () =>
    query.data &&
    backtestChart({ backtest: query.data, level: level.value, baselines: baselines.value }, style.value),
);
const note = computed(() => {
  const { isLevel, horizon, period: step } = figures.value;
  const subject = `${capitalised(sideName(side, isLevel))}, one ${step.noun} ahead`;
  if (!query.data) return `${subject}, out of sample`;
  const { count, firstDate, lastDate } = query.data.period;
  return `${subject}: ${horizon(count)}, ${format.value.date(firstDate)} to ${format.value.date(lastDate)}`;
});
</script>

<template>
  <PagePanel title="Backtest" term="backtest" :note="note">
    <template #actions>
      <form v-if="row.lastDate" class="row" @submit.prevent="run">
        <label class="row"
          ><span class="muted small">Start</span><input v-model="typedStart" type="date" :max="row.lastDate"
        /></label>
        <AppButton submit :kind="query.data ? undefined : 'primary'" :disabled="query.loading">
          Run backtest
        </AppButton>
      </form>
    </template>
    <QueryState
      :query="query"
      :doing="`Forecasting each ${figures.period.noun} from those before it`"
      :fraction="query.progress?.fraction"
      cancellable
    >
      <EmptyState v-if="!row.lastDate"
        >A backtest needs dates. Link a file that has a date column.</EmptyState
      >
      <EmptyState v-else>
        Run the backtest to see how this model’s VaR would have held, beside EWMA and historical simulation.
        With no start date it covers the later half of the history, and no more than
        {{ format.count(1000, 'forecast') }}.
      </EmptyState>
    </QueryState>
    <div v-if="query.data && chart" class="stack" :aria-busy="query.loading">
      <NoticeBox :kind="GRADE_KINDS[query.data.grade]">{{ query.data.verdict }}</NoticeBox>
      <WarningList :warnings="query.data.warnings" />
      <ChartFigure name="Backtest" :option="chart" :view="query.data.period.firstDate" class="backtest">
        <SegmentedInput v-model="level" label="Confidence level" :options="levels" />
        <label class="choice small"><input v-model="baselines" type="checkbox" />Draw the baselines</label>
      </ChartFigure>
      <DataTable
        :table="coverageTable(forecastersOf(query.data), query.data.period, row, level)"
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
