<script lang="ts">
// Outside the component, so that instruments are compared over the same stretch.
const wanted = ref('month');
</script>

<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue';
import { pastForecastsChart } from '../../../charts';
import { spansOf } from '../../../engine/calendar/periods';
import { capitalised } from '../../../text';
import type { InstrumentRow } from '../../../workspace/types';
import ChartFigure from '../../components/ChartFigure.vue';
import EmptyState from '../../components/EmptyState.vue';
import PagePanel from '../../components/PagePanel.vue';
import QueryState from '../../components/QueryState.vue';
import SegmentedInput from '../../components/SegmentedInput.vue';
import { followingFit, useFigures } from '../../composables/instrument';
import { useQuery } from '../../composables/query';
import { useSeen } from '../../composables/seen';
import { useSettings } from '../../stores/settings';

const { row } = defineProps<{ row: InstrumentRow }>();
const settings = useSettings();
const { style } = useFigures(() => row);

const spans = computed(() =>
  spansOf(row.daysPerYear).filter(({ name, horizon }) => horizon > 1 && !name.includes(' ')),
);
const span = computed(() => spans.value.find(({ name }) => name === wanted.value) ?? spans.value[0]);
const horizon = computed(() => span.value.horizon);

const seen = useSeen(useTemplateRef('body'));
const query = useQuery(
  'analysis.pastForecasts',
  () => (seen.value ? { id: row.id, horizon: horizon.value } : null),
  followingFit(() => row),
);
const chart = computed(() => {
  const forecasts = query.data ?? [];
  if (forecasts.length < 2) return null;
  return pastForecastsChart({ forecasts, horizon: horizon.value, unit: settings.unit }, style.value);
});
</script>

<template>
  <PagePanel
    title="Past forecasts and what came"
    term="pastForecasts"
    :note="`Each is for the ${span.name} after its date, and knew nothing of it`"
  >
    <template #actions>
      <SegmentedInput
        :model-value="span.name"
        label="Stretch that was forecast"
        :options="spans.map(({ name }) => [name, capitalised(name)] as const)"
        @update:model-value="wanted = $event"
      />
    </template>
    <div ref="body" class="stack body">
      <QueryState :query="query" doing="Forecasting from each past date" />
      <ChartFigure
        v-if="chart"
        name="Past forecasts and what came"
        :option="chart"
        :aria-busy="query.loading"
      />
      <EmptyState v-else-if="query.data"
        >The history is too short to hold a past forecast against what came.</EmptyState
      >
    </div>
  </PagePanel>
</template>

<style scoped>
.body {
  --plot-height: max(260px, 28vh);
  min-height: var(--plot-height);
}
</style>
