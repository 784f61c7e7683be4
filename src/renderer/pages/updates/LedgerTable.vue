<script setup lang="ts">
import { computed } from 'vue';
import { STEP_LABELS } from '../../../charts';
import { modelLabel } from '../../../engine/labels';
import type { ReturnSeries } from '../../../engine/types';
import { figuresOf, shareOfPosition, type SeriesKind } from '../../../format';
import type { LedgerRow } from '../../../workspace/types';
import ConvergenceMark from '../../components/ConvergenceMark.vue';
import StatusTag from '../../components/StatusTag.vue';
import TermHelp from '../../components/TermHelp.vue';
import VirtualTable from '../../components/VirtualTable.vue';
import { format } from '../../composables/appearance';
import { useFigures } from '../../composables/instrument';
import { headlineRisk } from '../../figures';
import { useSettings } from '../../stores/settings';
import { sideName } from '../../wording';

const { ledger, series, kind } = defineProps<{
  ledger: LedgerRow[];
  series: ReturnSeries | null;
  kind: SeriesKind;
}>();
const settings = useSettings();
const { figures } = useFigures(() => kind);
/** In the same terms as the VaR beside it: a price's move in percent of the price. */
const moved = (value = NaN): string =>
  figures.value.move(figures.value.isLevel ? value : -shareOfPosition(-value));

const days = computed(() => {
  const nextReturns = new Map(series?.dates?.map((date, index) => [date, series.values.at(index + 1)]));
  return ledger.toReversed().map((day) => {
    const limit = headlineRisk(day.risk);
    // A forecast from before the series was read in another unit cannot be held against today's moves.
    const isAsNow = (day.levelUnit ?? null) === (kind.levelUnit ?? null);
    const next = isAsNow ? nextReturns.get(day.asOf) : undefined;
    const then = isAsNow ? figures.value : figuresOf(format.value, { ...kind, levelUnit: day.levelUnit });
    return {
      day,
      then,
      limit,
      next,
      exception: limit !== undefined && next !== undefined && -next > limit.var,
    };
  });
});
</script>

<template>
  <VirtualTable :items="days" label="Past forecasts, newest first">
    <template #head>
      <th>Close of</th>
      <th class="num" style="width: 13%">Volatility</th>
      <th class="num" style="width: 18%"><TermHelp term="band">Doubt, 90%</TermHelp></th>
      <th class="num" style="width: 16%">
        <TermHelp term="var">99% VaR, {{ sideName('long', figures.isLevel) }}</TermHelp>
      </th>
      <th class="num" style="width: 17%"><TermHelp term="exception">What followed</TermHelp></th>
      <th style="width: 23%"><TermHelp term="strategy">Step</TermHelp> and model</th>
    </template>
    <template #default="{ item: { day, then, limit, next, exception } }">
      <td>{{ format.date(day.asOf) }}</td>
      <td class="num strong">{{ then.volatility(day.volatility.mean, settings.unit) }}</td>
      <td class="num muted">{{ then.volatilityRange(day.volatility, settings.unit) }}</td>
      <td class="num">{{ then.loss(limit?.var) }}</td>
      <td class="num"><StatusTag v-if="exception" tone="warning">Exception</StatusTag> {{ moved(next) }}</td>
      <td class="ellipsis" :title="modelLabel(day.model)">
        <ConvergenceMark :converged="day.converged" /> {{ STEP_LABELS[day.strategy] }}
        <span class="muted">· {{ modelLabel(day.model) }}</span>
      </td>
    </template>
  </VirtualTable>
</template>
