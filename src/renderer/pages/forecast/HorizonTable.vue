<script setup lang="ts">
import { computed } from 'vue';
import type { Band, Forecast } from '../../../engine/forecast/types';
import TermHelp from '../../components/TermHelp.vue';
import { format } from '../../composables/appearance';
import { useSettings } from '../../stores/settings';
import { describeRange } from '../../wording';

const { forecast } = defineProps<{ forecast: Forecast }>();
const settings = useSettings();

const HORIZONS = [1, 5, 10, 22, 126, 252];
const BANDS = [
  ['50% band', 'q25', 'q75'],
  ['90% band', 'q05', 'q95'],
] as const;
const days = computed(() => forecast.days.filter((day) => HORIZONS.includes(day.horizon)));
const scaled = (band: Band, key: keyof Band): number => settings.inUnit(band[key], forecast.daysPerYear);
</script>

<template>
  <table class="data-table">
    <thead>
      <tr>
        <th scope="row">Horizon</th>
        <th v-for="day in days" :key="day.horizon" scope="col" class="num">
          <div class="strong">{{ format.count(day.horizon, 'day') }}</div>
          <template v-if="day.date">{{ format.date(day.date) }}</template>
        </th>
      </tr>
    </thead>
    <tbody>
      <tr>
        <th scope="row">Mean, {{ settings.unitName }}</th>
        <td v-for="day in days" :key="day.horizon" class="num strong">
          {{ format.percent(scaled(day.volatility, 'mean')) }}
        </td>
      </tr>
      <tr v-for="[label, lower, upper] in BANDS" :key="label" class="muted small">
        <th scope="row">
          <TermHelp term="band">{{ label }}</TermHelp>
        </th>
        <td v-for="{ horizon, volatility } in days" :key="horizon" class="num">
          {{ describeRange(scaled(volatility, lower), scaled(volatility, upper)) }}
        </td>
      </tr>
    </tbody>
  </table>
</template>
