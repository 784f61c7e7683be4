<script setup lang="ts">
import { computed } from 'vue';
import { modelLabel } from '../../../engine/labels';
import type { InstrumentRow } from '../../../workspace/types';
import InstrumentMarks from '../../components/InstrumentMarks.vue';
import { format } from '../../composables/appearance';
import { headlineRisk, percentChange } from '../../figures';
import { useSettings } from '../../stores/settings';
import { describeRange } from '../../wording';
import type { Column } from './columns';
import SparkLine from './SparkLine.vue';

const { row, columns } = defineProps<{ row: InstrumentRow; columns: Column[] }>();
const settings = useSettings();

const texts = computed<Record<string, string>>(() => {
  const { percent, signedPercent, date, money } = format.value;
  const { volatility, position } = row;
  const scaled = (value: number): number => settings.inUnit(value, row.daysPerYear);
  const side = position?.side === 'short' ? 'short ' : '';
  return {
    name: row.name,
    date: date(row.lastDate),
    volatility: percent(scaled(volatility.mean)),
    change: signedPercent(percentChange(volatility.mean, row.previousVolatility), 1),
    band: describeRange(scaled(volatility.q05), scaled(volatility.q95)),
    var: percent(headlineRisk(row.risk)?.var),
    es: percent(headlineRisk(row.risk)?.es),
    money: side + money(row.positionRisk?.var, position?.currency ?? '', true),
    model: modelLabel(row.model),
  };
});

/** A column that there is no room for goes under another. */
const secondLines = computed<Record<string, string | false>>(() => {
  const lacks = (id: string): boolean => !columns.some((column) => column.id === id);
  return {
    name: lacks('model') && texts.value.model,
    var: lacks('money') && row.position !== null && texts.value.money,
  };
});
</script>

<template>
  <tr>
    <td v-for="{ id, numeric } in columns" :key="id" :class="[id, { num: numeric }]" :title="texts[id]">
      <SparkLine v-if="id === 'trend'" :values="row.sparkline" />
      <InstrumentMarks v-else-if="id === 'status'" :row="row" />
      <template v-else>{{ texts[id] }}</template>
      <div v-if="secondLines[id]" class="second muted ellipsis" :title="secondLines[id]">
        {{ secondLines[id] }}
      </div>
    </td>
  </tr>
</template>

<style scoped>
tr {
  cursor: pointer;
}
tr:hover {
  background: var(--raised);
}
tr td {
  line-height: 15px;
  overflow: hidden;
  text-overflow: ellipsis;
}
td.name,
td.volatility {
  font-weight: 600;
}
.second {
  font-size: 11px;
  font-weight: 400;
  line-height: 13px;
}
.band,
.model {
  color: var(--muted);
}
</style>
