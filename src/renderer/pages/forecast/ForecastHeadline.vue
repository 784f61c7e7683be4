<script setup lang="ts">
import { computed } from 'vue';
import type { Band } from '../../../engine/forecast/types';
import type { Fit } from '../../../engine/summary/types';
import { MISSING, unitLabel, unitScale } from '../../../format';
import StatTile from '../../components/StatTile.vue';
import { format } from '../../composables/appearance';
import { headlineRisk, percentChange } from '../../figures';
import { useSettings } from '../../stores/settings';
import { describeRange } from '../../wording';

const { fit, previous } = defineProps<{ fit: Fit; previous: number | null }>();
const settings = useSettings();

const forecast = computed(() => fit.forecast);
const next = computed(() => forecast.value.days[0]);
const risk = computed(() => headlineRisk(fit.risk));
const change = computed(() => percentChange(next.value.volatility.mean, previous));
const inOtherUnit = computed(() => {
  const unit = settings.unit === 'daily' ? 'annual' : 'daily';
  const value = next.value.volatility.mean * unitScale(unit, forecast.value.daysPerYear);
  return `${format.value.percent(value)} ${unitLabel(unit)}`;
});

const scaled = (value: number): number => settings.inUnit(value, forecast.value.daysPerYear);
const band = ({ q05, q95 }: Band): string => describeRange(scaled(q05), scaled(q95));
const days = (value: number): string => format.value.number(value, value < 10 ? 1 : 0);
</script>

<template>
  <div class="panel tiles">
    <StatTile
      main
      label="Next-day volatility"
      term="volatility"
      :value="format.percent(scaled(next.volatility.mean))"
      :unit="settings.unitName"
    >
      {{ inOtherUnit
      }}<template v-if="change !== null"> · {{ format.signedPercent(change, 1) }} in a day</template>
    </StatTile>
    <StatTile label="90% band" term="band" :value="band(next.volatility)">
      {{ next.date ? `For ${format.date(next.date)}` : 'For the next day' }}
    </StatTile>
    <StatTile label="99% VaR" term="var" :value="format.percent(risk?.var)">
      1 day, long · ES {{ format.percent(risk?.es) }}
    </StatTile>
    <StatTile
      label="Long-run level"
      term="longRun"
      :value="forecast.longRunVolatility ? format.percent(scaled(forecast.longRunVolatility.q50)) : MISSING"
    >
      {{
        forecast.longRunVolatility ? `90%: ${band(forecast.longRunVolatility)}` : 'None: shocks do not fade'
      }}
    </StatTile>
    <StatTile
      label="Half-life"
      term="halfLife"
      :value="forecast.halfLifeDays ? days(forecast.halfLifeDays.q50) : MISSING"
      :unit="forecast.halfLifeDays ? 'days' : ''"
    >
      {{
        forecast.halfLifeDays
          ? `90%: ${describeRange(forecast.halfLifeDays.q05, forecast.halfLifeDays.q95, days)}`
          : 'None'
      }}
    </StatTile>
  </div>
</template>

<style scoped>
.tiles {
  flex-direction: row;
  gap: 0;
}
</style>
