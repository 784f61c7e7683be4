<script setup lang="ts">
import { computed } from 'vue';
import type { ReturnSeries } from '../../../engine/types';
import type { SeriesKind } from '../../../format';
import { pastForecastTable } from '../../../tables/forecast';
import type { LedgerRow } from '../../../workspace/types';
import DataTable from '../../components/DataTable.vue';
import { useSettings } from '../../stores/settings';

const { ledger, series, kind } = defineProps<{
  ledger: LedgerRow[];
  series: ReturnSeries | null;
  kind: SeriesKind;
}>();
const settings = useSettings();
const table = computed(() => {
  const nextMoves = new Map(series?.dates?.map((date, index) => [date, series.values.at(index + 1)]));
  return pastForecastTable(ledger.toReversed(), kind, settings.unit, (asOf) => nextMoves.get(asOf));
});
</script>

<template>
  <DataTable :table="table" label="Past forecasts, newest first" scrolls />
</template>
