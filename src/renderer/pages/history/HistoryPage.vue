<script setup lang="ts">
import { computed } from 'vue';
import { ledgerChart, parameterHistoryChart } from '../../../charts';
import { pastForecastTable } from '../../../tables/forecast';
import type { InstrumentRow } from '../../../workspace/types';
import ChartFigure from '../../components/ChartFigure.vue';
import DataTable from '../../components/DataTable.vue';
import EmptyState from '../../components/EmptyState.vue';
import PagePanel from '../../components/PagePanel.vue';
import ParameterName from '../../components/ParameterName.vue';
import QueryState from '../../components/QueryState.vue';
import UnitSwitch from '../../components/UnitSwitch.vue';
import { useFigures, useStored } from '../../composables/instrument';
import { useSettings } from '../../stores/settings';
import DriftPanel from './DriftPanel.vue';

const { row } = defineProps<{ row: InstrumentRow }>();
const settings = useSettings();
const { figures, style } = useFigures(() => row);

const query = useStored('instrument.ledger', () => row);
const prices = useStored('instrument.forecast', () => row);
const levelUnit = computed(() => row.levelUnit);
/** The days in today's unit. One day makes no line. */
const ledger = computed(() => {
  const days = query.data?.filter((day) => day.levelUnit === levelUnit.value) ?? [];
  return days.length > 1 ? days : null;
});
const daysPerYear = computed(() => row.daysPerYear);

const forecasts = computed(
  () =>
    ledger.value &&
    ledgerChart({ ledger: ledger.value, unit: settings.unit, daysPerYear: daysPerYear.value }, style.value),
);
const table = computed(() => {
  const series = prices.data?.series;
  const nextMoves = new Map(series?.dates?.map((date, index) => [date, series.values.at(index + 1)]));
  return pastForecastTable(query.data?.toReversed() ?? [], row, settings.unit, (asOf) => nextMoves.get(asOf));
});
const parameters = computed(() => {
  const rows = ledger.value ?? [];
  return Object.keys(rows.at(-1)?.parameters ?? {}).map((name) => ({
    name,
    option: parameterHistoryChart({ ledger: rows, name }, style.value),
  }));
});
</script>

<template>
  <PagePanel
    title="Ledger"
    term="ledger"
    :note="`What was forecast at each close for the next ${figures.period.noun}, ${figures.volatilityLabel(settings.unit)}`"
  >
    <QueryState :query="query" doing="Reading the ledger" />
    <div v-if="query.data" class="stack" :aria-busy="query.loading">
      <ChartFigure v-if="forecasts" name="Past forecasts" :option="forecasts" group="ledger"
        ><UnitSwitch :period="figures.period.adjective"
      /></ChartFigure>
      <DataTable :table="table" label="Past forecasts, newest first" scrolls />
    </div>
  </PagePanel>
  <PagePanel
    v-if="query.data"
    title="Parameters over time"
    term="strategy"
    note="Points without a marker were taken in by UVB"
  >
    <div v-if="ledger" class="multiples parameters" :aria-busy="query.loading">
      <ChartFigure
        v-for="{ name, option } in parameters"
        :key="name"
        :name="`${name} over time`"
        :option="option"
        group="ledger"
      >
        <h3><ParameterName :model="row.model" :name="name" /></h3>
      </ChartFigure>
    </div>
    <EmptyState v-else
      >The ledger holds one {{ figures.period.noun }} so far. Each new {{ figures.period.noun }} in the linked
      file adds a point here.</EmptyState
    >
  </PagePanel>
  <DriftPanel :row="row" />
</template>

<style scoped>
.parameters {
  --least: 360px;
  --plot-height: max(200px, 19vh);
}
</style>
