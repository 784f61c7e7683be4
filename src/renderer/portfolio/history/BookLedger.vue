<script setup lang="ts">
import { computed } from 'vue';
import { ledgerRecord, recordChart } from '../../../charts/book/record';
import { periodName } from '../../../engine/calendar/periods';
import { FEWEST_ZONE_DAYS, recordedBacktest, type BookLedgerRow } from '../../../engine/portfolio/ledger';
import { bookLedgerTable } from '../../../tables/book-ledger';
import { capitalised } from '../../../text';
import type { BookRow } from '../../../workspace/books/types';
import ChartFigure from '../../components/ChartFigure.vue';
import DataTable from '../../components/DataTable.vue';
import PagePanel from '../../components/PagePanel.vue';
import StatTile from '../../components/StatTile.vue';
import { chartStyle, format } from '../../composables/appearance';
import { subjectOf } from '../book';
import { useBooks } from '../store';
import ActualLink from './ActualLink.vue';

const { row, closes, daysPerYear } = defineProps<{
  row: BookRow;
  closes: BookLedgerRow[];
  daysPerYear: number;
}>();
const books = useBooks();

const FEWEST_DAYS_DRAWN = 3;
const table = computed(() => bookLedgerTable(closes.toReversed(), daysPerYear));
const backtest = computed(() => recordedBacktest(closes));
const chart = computed(() => {
  const record = ledgerRecord(closes);
  return record.days.length >= FEWEST_DAYS_DRAWN && recordChart(record, chartStyle.value);
});

function among(days: number): string {
  const { count, number } = format.value;
  return `In ${count(days, periodName(daysPerYear))}, against ${number(days / 100, days < 10 ? 2 : 1)} expected`;
}

function open(close: BookLedgerRow): void {
  books.showClose(close.asOf);
  books.tab = 'summary';
}
</script>

<template>
  <PagePanel
    title="Ledger"
    term="bookLedger"
    :note="backtest.days === 0 ? 'Each close adds a row' : undefined"
  >
    <template v-if="!books.day && !row.simulated" #actions><ActualLink :row="row" /></template>
    <div v-if="backtest.days > 0" class="tiles">
      <StatTile
        label="Backtest, Basel zone"
        term="zone"
        :value="backtest.zone ? capitalised(backtest.zone) : 'Too early'"
      >
        <template v-if="backtest.zone">From the VaR history</template>
        <template v-else>A zone needs {{ format.count(FEWEST_ZONE_DAYS, periodName(daysPerYear)) }}</template>
      </StatTile>
      <StatTile
        label="Exceptions, hypothetical P&L"
        term="hypotheticalPnl"
        :value="format.integer(backtest.exceptions)"
      >
        {{ among(backtest.days) }}
      </StatTile>
      <StatTile
        v-if="backtest.actual"
        label="Exceptions, actual P&L"
        term="actualPnl"
        :value="format.integer(backtest.actual.exceptions)"
      >
        {{ among(backtest.actual.days) }}
      </StatTile>
    </div>
    <ChartFigure
      v-if="chart"
      name="P&L against VaR, from the ledger"
      :option="chart"
      :subject="subjectOf(row)"
    />
    <DataTable :table="table" label="The ledger, newest first" scrolls>
      <template #name="{ row: close, text }">
        <button
          v-if="!close.totalsOnly && close.asOf !== row.asOf"
          class="bare link"
          title="Show it as it stood"
          @click="open(close)"
        >
          {{ text }}
        </button>
        <template v-else>{{ text }}</template>
      </template>
    </DataTable>
  </PagePanel>
</template>
