<script setup lang="ts">
import { computed, ref } from 'vue';
import { overlayChart } from '../../../charts';
import { modelLabel } from '../../../engine/labels';
import type { InstrumentRow } from '../../../workspace/types';
import AppButton from '../../components/AppButton.vue';
import ChartFigure from '../../components/ChartFigure.vue';
import EmptyState from '../../components/EmptyState.vue';
import NoticeBox from '../../components/NoticeBox.vue';
import PagePanel from '../../components/PagePanel.vue';
import ProgressBar from '../../components/ProgressBar.vue';
import QueryState from '../../components/QueryState.vue';
import SegmentedInput from '../../components/SegmentedInput.vue';
import UnitSwitch from '../../components/UnitSwitch.vue';
import { chartStyle, format } from '../../composables/appearance';
import { followingFit } from '../../composables/instrument';
import { useQuery } from '../../composables/query';
import { useSettings } from '../../stores/settings';
import { describeSpan } from '../../wording';
import CandidateTable from './CandidateTable.vue';
import DiagnosticsPanel from './DiagnosticsPanel.vue';
import { rankModels, scoreVerdict, type Criterion } from './ranking';
import { useTrials } from './trials';

const { row } = defineProps<{ row: InstrumentRow }>();
const settings = useSettings();

const CRITERIA = [
  ['bic', 'BIC'],
  ['logScore', 'Log score'],
  ['qlike', 'QLIKE'],
] as const;
const criterion = ref<Criterion>('bic');

const compare = useQuery(
  'analysis.compare',
  () => ({ id: row.id }),
  followingFit(() => row),
);
const comparison = computed(() => compare.data ?? compare.progress?.comparison ?? null);
const trials = useTrials(
  () => row,
  () => (criterion.value !== 'bic' && compare.data ? compare.data.models.map(({ model }) => model) : null),
);

const ranked = computed(() => {
  const finished = (trials.loading ? trials.progress?.trials : trials.data) ?? {};
  return comparison.value ? rankModels(comparison.value, finished, criterion.value) : [];
});
const verdict = computed(() => {
  if (compare.loading || trials.loading) return null;
  if (criterion.value === 'bic') return compare.data?.verdict;
  return trials.data && scoreVerdict(ranked.value, criterion.value, format.value);
});
const overlay = computed(() => {
  const models = comparison.value?.models.map(({ model, forecast }) => ({
    label: modelLabel(model),
    model,
    forecast,
  }));
  return models && overlayChart({ models, unit: settings.unit }, chartStyle.value);
});
</script>

<template>
  <PagePanel title="Candidates" :note="comparison ? describeSpan(comparison.models[0].series) : undefined">
    <template #actions>
      <span class="muted small">Rank by</span>
      <SegmentedInput v-model="criterion" label="Rank by" :options="CRITERIA" />
    </template>
    <ProgressBar
      v-if="compare.loading"
      label="Fitting the candidates"
      class="status"
      :fraction="compare.progress && compare.progress.done / compare.progress.total"
      @cancel="compare.cancel"
    />
    <ProgressBar
      v-else-if="trials.loading"
      label="Backtesting each candidate"
      class="status"
      :fraction="trials.progress?.fraction"
      @cancel="criterion = 'bic'"
    />
    <QueryState v-else :query="compare" doing="Fitting the candidates">
      <EmptyState>
        The comparison was cancelled.
        <template #action><AppButton @click="compare.start()">Compare models</AppButton></template>
      </EmptyState>
    </QueryState>
    <NoticeBox v-if="verdict" kind="info">{{ verdict }}</NoticeBox>
    <CandidateTable
      v-if="ranked.length > 0"
      :row="row"
      :ranked="ranked"
      :criterion="criterion"
      :aria-busy="compare.loading && compare.data !== null"
    />
  </PagePanel>
  <div v-if="overlay" class="panel" :aria-busy="compare.loading && compare.data !== null">
    <ChartFigure name="Forecasts by model" :option="overlay" class="overlay">
      <h2>Forecasts by model</h2>
      <UnitSwitch />
    </ChartFigure>
  </div>
  <DiagnosticsPanel :row="row" />
</template>

<style scoped>
.overlay {
  --plot-height: max(280px, 30vh);
}
.progress.status {
  min-height: 33px;
}
</style>
