<script setup lang="ts">
import { computed } from 'vue';
import { ledgerRecord, recordChart } from '../../../charts/book/record';
import { exceedsVar } from '../../../engine/backtest/exceptions';
import { periodName } from '../../../engine/calendar/periods';
import { bookLedgerTable } from '../../../tables/book-ledger';
import type { BookRow } from '../../../workspace/books/types';
import ChartFigure from '../../components/ChartFigure.vue';
import DataTable from '../../components/DataTable.vue';
import PagePanel from '../../components/PagePanel.vue';
import QueryState from '../../components/QueryState.vue';
import { chartStyle, format } from '../../composables/appearance';
import { useQuery } from '../../composables/query';
import { followingBook, subjectOf } from '../book';
import { HELP } from '../help';

const { row, daysPerYear } = defineProps<{ row: BookRow; daysPerYear: number }>();

const FEWEST_DAYS_DRAWN = 3;
const ledger = useQuery(
  'book.ledger',
  () => ({ id: row.id }),
  followingBook(() => row),
);
const newestFirst = computed(() => ledger.data?.toReversed() ?? []);
const record = computed(() => ledgerRecord(ledger.data ?? []));
const chart = computed(
  () => record.value.days.length >= FEWEST_DAYS_DRAWN && recordChart(record.value, chartStyle.value),
);

const note = computed(() => {
  const { count } = format.value;
  const { length } = record.value.days;
  if (length === 0) return 'Each update adds a row';
  const exceptions = record.value.days.filter((day) => exceedsVar(day.profit, day.var)).length;
  return `${count(exceptions, 'exception')} in ${count(length, periodName(daysPerYear))}, against ${format.value.number(length / 100, length < 10 ? 2 : 1)} expected`;
});
</script>

<template>
  <PagePanel title="Ledger" :help="HELP.ledger" :note="note">
    <QueryState :query="ledger" doing="Reading the ledger" />
    <ChartFigure
      v-if="chart"
      name="P&L against VaR, from the ledger"
      :option="chart"
      :subject="subjectOf(row)"
    />
    <DataTable
      v-if="ledger.data"
      :table="bookLedgerTable(newestFirst, daysPerYear)"
      label="The ledger, newest first"
      scrolls
    />
  </PagePanel>
</template>
