<script lang="ts">
/** Each range shows a past, in years, and a future that is in proportion to it. */
const RANGES = {
  '3M': { past: 0.25, future: 1 / 12 },
  '1Y': { past: 1, future: 0.5 },
  '3Y': { past: 3, future: 1 },
  '10Y': { past: 10, future: 1 },
  All: { past: Infinity, future: Infinity },
};
/** Three months of monthly data would make no line. */
const FEWEST_PERIODS = 6;
type Range = keyof typeof RANGES;
// Outside the component, so that instruments are compared over the same range.
const range = ref<Range>('1Y');
</script>

<script setup lang="ts">
import { computed, ref } from 'vue';
import { forecastChart } from '../../../charts';
import type { InstrumentRow } from '../../../workspace/types';
import ChartFigure from '../../components/ChartFigure.vue';
import QueryState from '../../components/QueryState.vue';
import SegmentedInput from '../../components/SegmentedInput.vue';
import UnitSwitch from '../../components/UnitSwitch.vue';
import { useFigures, usePartialFit, useStored } from '../../composables/instrument';
import { useSettings } from '../../stores/settings';
import FitCaption from '../instrument/FitCaption.vue';
import ForecastHeadline from './ForecastHeadline.vue';
import ModelChoice from './ModelChoice.vue';
import PastForecastsPanel from './PastForecastsPanel.vue';
import TermsPanel from './TermsPanel.vue';

const { row } = defineProps<{ row: InstrumentRow }>();
const settings = useSettings();
const { figures, style } = useFigures(() => row);

const stored = useStored('instrument.forecast', () => row);
const partial = usePartialFit(() => row);
const view = computed(() => partial.value ?? stored.data);

const rangeChoices = (Object.keys(RANGES) as Range[]).map((name) => [name, name] as const);
/** Pressing the range that is already chosen undoes the user's own zoom. */
const rangePresses = ref(0);

const chart = computed(() => {
  if (!view.value) return null;
  const { series, history, fit } = view.value;
  const { past, future } = RANGES[range.value];
  const days = (years: number): number =>
    Math.max(FEWEST_PERIODS, Math.round(years * fit.forecast.daysPerYear));
  const [pastDays, futureDays] = [days(past), days(future)];
  // A monthly series has as many periods ahead as a daily one, which would make twenty years of them.
  const forecast = { ...fit.forecast, days: fit.forecast.days.slice(0, days(1)) };
  return forecastChart({ series, history, forecast, unit: settings.unit, pastDays, futureDays }, style.value);
});
</script>

<template>
  <QueryState :query="stored" doing="Calculating the forecast" />
  <div v-if="view && chart" class="stack" :aria-busy="stored.loading">
    <div class="panel">
      <ForecastHeadline :row="row" :fit="view.fit" :stored="!partial && !stored.loading" />
      <ModelChoice :row="row" :fit="view.fit" :provisional="partial !== null" />
    </div>
    <div class="panel chart">
      <ChartFigure name="Volatility forecast" :option="chart" :view="`${range} ${rangePresses}`">
        <SegmentedInput v-model="range" label="Range" :options="rangeChoices" @click="rangePresses++" />
        <UnitSwitch :period="figures.period.adjective" />
        <template #reading
          >The line is each {{ figures.period.noun }}’s own volatility. The orange range at a date is for the
          whole stretch up to it.</template
        >
      </ChartFigure>
      <FitCaption :fit="view.fit" :provisional="partial !== null" />
    </div>
    <TermsPanel :forecast="view.fit.forecast" :kind="row" />
    <PastForecastsPanel :row="row" />
  </div>
</template>

<style scoped>
/* It fills the first screen, but for a glimpse of the panel that follows. */
.chart {
  --plot-height: clamp(300px, 100vh - 470px, 1100px);
}
</style>
