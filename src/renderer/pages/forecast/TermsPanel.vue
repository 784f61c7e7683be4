<script setup lang="ts">
import { computed } from 'vue';
import { DOUBT_BAND, REALISED_RANGE } from '../../../charts';
import type { Forecast, Term } from '../../../engine/forecast/types';
import type { SeriesKind } from '../../../format';
import PagePanel from '../../components/PagePanel.vue';
import TermHelp from '../../components/TermHelp.vue';
import { format } from '../../composables/appearance';
import { useFigures } from '../../composables/instrument';
import { useSettings } from '../../stores/settings';
import { describeRange } from '../../wording';

const { forecast, kind } = defineProps<{ forecast: Forecast; kind: SeriesKind }>();
const settings = useSettings();
const { figures } = useFigures(() => kind);

/** The next period comes first. Unless the engine gives it as a term, it has no realised range. */
const stretches = computed<(Omit<Term, 'realised'> & Partial<Term>)[]>(() =>
  forecast.terms[0]?.horizon === 1 ? forecast.terms : [forecast.days[0], ...forecast.terms],
);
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
    :note="`Over each stretch as a whole, ${figures.volatilityLabel(settings.unit)}`"
  >
    <div class="beside">
      <table class="data-table">
        <thead>
          <tr>
            <th>Stretch</th>
            <th class="num">Expected</th>
            <th class="num wrap">
              <TermHelp term="realised">{{ REALISED_RANGE }}</TermHelp>
            </th>
            <th class="num wrap">
              <TermHelp term="band">{{ DOUBT_BAND }}</TermHelp>
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="{ horizon, volatility, realised } in stretches" :key="horizon">
            <th scope="row">
              {{ figures.ahead(horizon) }}
              <span v-if="forecast.days[horizon - 1]?.date" class="muted small"
                >to {{ format.date(forecast.days[horizon - 1].date) }}</span
              >
            </th>
            <td class="num strong">{{ figures.volatility(volatility.mean, settings.unit) }}</td>
            <td class="num">{{ realised && figures.volatilityRange(realised, settings.unit) }}</td>
            <td class="num muted">{{ figures.volatilityRange(volatility, settings.unit) }}</td>
          </tr>
        </tbody>
      </table>
      <div class="stack small">
        <p>
          <strong>Where it may turn out</strong> is the range to plan with. The volatility that you measure
          afterwards falls in it nine times in ten.
        </p>
        <p>
          <strong>Doubt about the model</strong> is only how unsure the expected figure is. It leaves out the
          news still to come, so volatility often ends beyond it.
        </p>
        <p v-if="forecast.longRunVolatility" class="muted">
          The <TermHelp term="longRun">long-run level</TermHelp> is
          {{ figures.volatility(forecast.longRunVolatility.q50, settings.unit) }}
          ({{ figures.roughRange(forecast.longRunVolatility, settings.unit) }}).
          <template v-if="halfLife">
            A shock’s <TermHelp term="halfLife">half-life</TermHelp> is {{ halfLife }}.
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
