<script lang="ts">
// Outside the component, so that a backtest is still there after a look at another page.
const starts = reactive(new Map<InstrumentId, string | null>());
</script>

<script setup lang="ts">
import type { EChartsOption } from 'echarts';
import { computed, reactive } from 'vue';
import { backtestChart } from '../../../charts';
import type { Backtest } from '../../../engine/backtest/types';
import { sideName } from '../../../format/losses';
import { capitalised } from '../../../text';
import type { HeldPosition, InstrumentId, InstrumentRow } from '../../../workspace/types';
import BacktestPanel from '../../components/BacktestPanel.vue';
import { format } from '../../composables/appearance';
import { followingFit, useFigures } from '../../composables/instrument';
import { useQuery } from '../../composables/query';

const { row, side } = defineProps<{ row: InstrumentRow; side: HeldPosition['side'] }>();

const { figures, style } = useFigures(() => row);

const query = useQuery(
  'analysis.backtest',
  () => ({ id: row.id, start: starts.get(row.id) ?? null, side }),
  followingFit(() => row, true),
);

const draw = (backtest: Backtest, level: number, baselines: boolean): EChartsOption =>
  backtestChart({ backtest, level, baselines }, style.value);

const note = computed(() => {
  const { isLevel, horizon, period: step } = figures.value;
  const subject = `${capitalised(sideName(side, isLevel))}, one ${step.noun} ahead`;
  if (!query.data) return `${subject}, out of sample`;
  const { count, firstDate, lastDate } = query.data.period;
  return `${subject}: ${horizon(count)}, ${format.value.date(firstDate)} to ${format.value.date(lastDate)}`;
});
</script>

<template>
  <BacktestPanel
    title="Backtest"
    term="backtest"
    :note="note"
    :query="query"
    :doing="`Forecasting each ${figures.period.noun} from those before it`"
    :last-date="row.lastDate"
    :scale="row"
    :draw="draw"
    :start="starts.get(row.id) ?? null"
    @update:start="starts.set(row.id, $event)"
  >
    <template v-if="row.lastDate">
      Run the backtest to see how this model’s VaR would have held, beside EWMA and historical simulation.
      With no start date it covers the later half of the history, and no more than
      {{ format.count(1000, 'forecast') }}.
    </template>
    <template v-else>A backtest needs dates. Link a file that has a date column.</template>
  </BacktestPanel>
</template>
