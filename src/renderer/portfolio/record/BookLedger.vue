<script setup lang="ts">
import { computed } from 'vue';
import { ledgerRecord, recordChart } from '../../../charts/book/record';
import { isException, limitUses, type BookLedgerRow } from '../../../engine/portfolio/ledger';
import { bookMoney } from '../../../format/book';
import type { BookRow } from '../../../workspace/books/types';
import ChartFigure from '../../components/ChartFigure.vue';
import PagePanel from '../../components/PagePanel.vue';
import QueryState from '../../components/QueryState.vue';
import StatusTag from '../../components/StatusTag.vue';
import VirtualTable from '../../components/VirtualTable.vue';
import { chartStyle, format } from '../../composables/appearance';
import { useQuery } from '../../composables/query';
import { followingBook, subjectOf } from '../book';
import { HELP } from '../help';

const { row } = defineProps<{ row: BookRow }>();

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
  const exceptions = record.value.days.filter((day) => -day.profit > day.var).length;
  return `${count(exceptions, 'exception')} in ${count(length, 'day')}, against ${format.value.number(length / 100, length < 10 ? 2 : 1)} expected`;
});

const money = (value: number | undefined, day: BookLedgerRow): string =>
  bookMoney(format.value, day).money(value);
const limitShare = (day: BookLedgerRow): number => limitUses(day, day.limits).at(0)?.share ?? NaN;
</script>

<template>
  <PagePanel title="Ledger" :help="HELP.ledger" :note="note">
    <QueryState :query="ledger" doing="Reading the ledger" />
    <ChartFigure
      v-if="chart"
      name="Profit against VaR, from the ledger"
      :option="chart"
      :subject="subjectOf(row)"
    />
    <VirtualTable v-if="ledger.data" :items="newestFirst" label="The ledger, newest first">
      <template #head>
        <th>Close</th>
        <th class="num">Profit</th>
        <th class="num">VaR forecast for it</th>
        <th class="num">Next 99% VaR</th>
        <th class="num">Next 97.5% ES</th>
        <th class="num share">Limit used</th>
        <th class="remarks">Remarks</th>
      </template>
      <template #default="{ item }">
        <th scope="row">{{ format.date(item.asOf) }}</th>
        <td class="num">
          {{ item.outcome ? bookMoney(format, item).signed(item.outcome.profit) : '–' }}
        </td>
        <td class="num muted">{{ money(item.outcome?.days === 1 ? item.outcome.var : undefined, item) }}</td>
        <td class="num strong">{{ money(item.var, item) }}</td>
        <td class="num">{{ money(item.es, item) }}</td>
        <td class="num">{{ format.percent(100 * limitShare(item), 0) }}</td>
        <td>
          <div class="row tags">
            <StatusTag v-if="isException(item)" tone="warning">Exception</StatusTag>
            <StatusTag v-if="limitShare(item) > 1" tone="error">Over limit</StatusTag>
            <StatusTag v-if="item.open" tone="info">Awaits prices</StatusTag>
            <StatusTag v-if="item.outcome && item.outcome.days > 1" tone="neutral"
              >Over {{ format.count(item.outcome.days, 'day') }}</StatusTag
            >
            <StatusTag v-if="item.warnings.length > 0" tone="neutral" :title="item.warnings.join(', ')">{{
              format.count(item.warnings.length, 'warning')
            }}</StatusTag>
          </div>
        </td>
      </template>
    </VirtualTable>
  </PagePanel>
</template>

<style scoped>
.share {
  width: 10%;
}
.remarks {
  width: 25%;
}
.data-table .remarks,
.tags {
  padding-left: 20px;
}
.tags {
  gap: 4px;
  margin-left: -8px;
  overflow: hidden;
}
</style>
