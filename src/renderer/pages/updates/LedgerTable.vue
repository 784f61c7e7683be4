<script setup lang="ts">
import { computed } from 'vue';
import { STEP_LABELS } from '../../../charts';
import { modelLabel } from '../../../engine/labels';
import type { ReturnSeries } from '../../../engine/types';
import type { LedgerRow } from '../../../workspace/types';
import ConvergenceMark from '../../components/ConvergenceMark.vue';
import StatusTag from '../../components/StatusTag.vue';
import TermHelp from '../../components/TermHelp.vue';
import VirtualTable from '../../components/VirtualTable.vue';
import { format } from '../../composables/appearance';
import { headlineRisk } from '../../figures';
import { useSettings } from '../../stores/settings';
import { describeRange } from '../../wording';

const { ledger, series, daysPerYear } = defineProps<{
  ledger: LedgerRow[];
  series: ReturnSeries | null;
  daysPerYear: number;
}>();
const settings = useSettings();
const scaled = (value: number): number => settings.inUnit(value, daysPerYear);

const days = computed(() => {
  const nextReturns = new Map(series?.dates?.map((date, index) => [date, series.values.at(index + 1)]));
  return ledger.toReversed().map((day) => {
    const [limit, next] = [headlineRisk(day.risk), nextReturns.get(day.asOf)];
    return { day, limit, next, exception: limit !== undefined && next !== undefined && -next > limit.var };
  });
});
</script>

<template>
  <VirtualTable :items="days" label="Past forecasts, newest first">
    <template #head>
      <th>Close of</th>
      <th class="num" style="width: 15%">Next day, {{ settings.unitName }}</th>
      <th class="num" style="width: 16%"><TermHelp term="band">90% band</TermHelp></th>
      <th class="num" style="width: 9%"><TermHelp term="var">99% VaR</TermHelp></th>
      <th class="num" style="width: 17%"><TermHelp term="exception">Return that followed</TermHelp></th>
      <th style="width: 31%"><TermHelp term="strategy">Step</TermHelp> and model</th>
    </template>
    <template #default="{ item: { day, limit, next, exception } }">
      <td>{{ format.date(day.asOf) }}</td>
      <td class="num strong">{{ format.percent(scaled(day.volatility.mean)) }}</td>
      <td class="num muted">{{ describeRange(scaled(day.volatility.q05), scaled(day.volatility.q95)) }}</td>
      <td class="num">{{ format.percent(limit?.var) }}</td>
      <td class="num">
        <StatusTag v-if="exception" tone="warning">Exception</StatusTag> {{ format.signedPercent(next) }}
      </td>
      <td class="ellipsis">
        <ConvergenceMark :converged="day.converged" /> {{ STEP_LABELS[day.strategy] }}
        <span class="muted">· {{ modelLabel(day.model) }}</span>
      </td>
    </template>
  </VirtualTable>
</template>
