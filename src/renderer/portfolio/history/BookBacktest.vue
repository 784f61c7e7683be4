<script setup lang="ts">
import type { EChartsOption } from 'echarts';
import { computed } from 'vue';
import { backtestRecord, recordChart } from '../../../charts/book/record';
import { periodName } from '../../../engine/calendar/periods';
import type { BookBacktest } from '../../../engine/portfolio/types';
import type { BookRow } from '../../../workspace/books/types';
import BacktestPanel from '../../components/BacktestPanel.vue';
import { chartStyle, format } from '../../composables/appearance';
import { useQuery } from '../../composables/query';
import { draftOf, followingBook, subjectOf } from '../book';

const { row, daysPerYear } = defineProps<{ row: BookRow; daysPerYear: number }>();

const start = draftOf<string | null>(row, 'start', () => null);
const query = useQuery(
  'book.backtest',
  () => ({ id: row.id, start: start.value }),
  followingBook(() => row, true),
);

function draw(backtest: BookBacktest, _level: number, withBaselines: boolean): EChartsOption {
  const record = backtestRecord(backtest, row.currency);
  return recordChart(withBaselines ? record : { ...record, baselines: [] }, chartStyle.value);
}

const note = computed(() => {
  if (!query.data) return 'Out of sample, and no part of the record';
  const { date, count } = format.value;
  const { period } = query.data;
  return `Today’s positions on ${count(period.count, periodName(daysPerYear))}, ${date(period.firstDate)} to ${date(period.lastDate)}`;
});
</script>

<template>
  <BacktestPanel
    v-model:start="start"
    title="Replay of today’s positions"
    term="replay"
    :note="note"
    :query="query"
    doing="Forecasting from each past close"
    :last-date="row.asOf"
    :scale="{ ...row, daysPerYear }"
    :subject="subjectOf(row)"
    :draw="draw"
  >
    See how this book’s VaR would have held, beside EWMA and historical simulation.
  </BacktestPanel>
</template>
