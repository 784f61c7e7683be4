<script setup lang="ts">
import { computed } from 'vue';
import type { Forecast } from '../../../engine/forecast/types';
import type { SeriesKind } from '../../../format';
import { stretchesOf, termTable } from '../../../tables/forecast';
import DataTable from '../../components/DataTable.vue';
import PagePanel from '../../components/PagePanel.vue';
import TermHelp from '../../components/TermHelp.vue';
import { format } from '../../composables/appearance';
import { useFigures } from '../../composables/instrument';
import { useSettings } from '../../stores/settings';
import { describeRange } from '../../wording';

const { forecast, kind } = defineProps<{ forecast: Forecast; kind: SeriesKind }>();
const settings = useSettings();
const { figures } = useFigures(() => kind);

const periods = (value: number): string => format.value.number(value, value < 10 ? 1 : 0);
const halfLife = computed(() => {
  if (!forecast.halfLifeDays) return null;
  const { q05, q50, q95 } = forecast.halfLifeDays;
  const range = periods(q05) === periods(q95) ? '' : ` (${describeRange(q05, q95, periods)})`;
  return `${periods(q50)} ${figures.value.period.noun}s${range}`;
});
</script>

<template>
  <PagePanel
    title="Volatility ahead"
    term="term"
    :note="`Over each horizon as a whole, ${figures.volatilityLabel(settings.unit)}`"
  >
    <div class="beside">
      <DataTable
        :table="termTable(forecast, stretchesOf(forecast), kind, { by: settings.unit })"
        label="Volatility by horizon"
      />
      <div class="stack small">
        <p>
          The <strong>prediction interval</strong> is the range to plan with. The volatility that you measure
          afterwards falls in it nine times in ten.
        </p>
        <p>
          The <strong>credible interval</strong> says only how well the expected figure is known. It leaves
          out the news still to come, so volatility often ends beyond it.
        </p>
        <p v-if="forecast.longRunVolatility" class="muted">
          The <TermHelp term="longRun">long-run level</TermHelp> is
          {{ figures.volatility(forecast.longRunVolatility.q50, settings.unit) }}
          ({{ figures.roughRange(forecast.longRunVolatility, settings.unit) }}).
          <template v-if="halfLife">
            The <TermHelp term="halfLife">half-life</TermHelp> of today’s gap to it is {{ halfLife }}.
          </template>
        </p>
        <p v-else class="muted">
          There is no <TermHelp term="longRun">long-run level</TermHelp>: in this model shocks do not fade.
        </p>
      </div>
    </div>
  </PagePanel>
</template>

<style scoped>
.beside {
  display: grid;
  grid-template-columns: minmax(0, 1fr) clamp(200px, 26%, 420px);
  align-items: start;
  gap: 24px;
}
.beside > .stack {
  padding-top: 5px;
}
</style>
