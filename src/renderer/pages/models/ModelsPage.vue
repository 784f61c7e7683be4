<script setup lang="ts">
import { computed, ref } from 'vue';
import { overlayChart } from '../../../charts';
import { isSameModel, rankModels, shortList, type Criterion } from '../../../engine/comparison/ranking';
import { modelLabel } from '../../../engine/labels';
import { scoreVerdict } from '../../../format/verdict';
import type { InstrumentRow } from '../../../workspace/types';
import AppButton from '../../components/AppButton.vue';
import ChartFigure from '../../components/ChartFigure.vue';
import CheckBox from '../../components/CheckBox.vue';
import EmptyState from '../../components/EmptyState.vue';
import NoticeBox from '../../components/NoticeBox.vue';
import PagePanel from '../../components/PagePanel.vue';
import ProgressBar from '../../components/ProgressBar.vue';
import QueryState from '../../components/QueryState.vue';
import SegmentedInput from '../../components/SegmentedInput.vue';
import UnitSwitch from '../../components/UnitSwitch.vue';
import { format } from '../../composables/appearance';
import { useFigures, useAnalysis, useStored } from '../../composables/instrument';
import { useSettings } from '../../stores/settings';
import { describeSpan, say } from '../../wording';
import CandidateTable from './CandidateTable.vue';
import DiagnosticsPanel from './DiagnosticsPanel.vue';
import PerformancePanel from './PerformancePanel.vue';
import { useTrials } from './trials';

const { row } = defineProps<{ row: InstrumentRow }>();
const settings = useSettings();
const { figures, style } = useFigures(() => row);

const CRITERIA = [
  ['bic', 'BIC'],
  ['logScore', 'Log score'],
  ['qlike', 'QLIKE'],
] as const;
const criterion = ref<Criterion>('bic');

const compare = useAnalysis('analysis.compare', () => row);
const comparison = computed(() => compare.data ?? compare.progress?.comparison ?? null);
const trials = useTrials(
  () => row,
  () => (criterion.value !== 'bic' && compare.data ? compare.data.models.map(({ model }) => model) : null),
);

const ranked = computed(() => {
  const finished = (trials.loading ? trials.progress?.trials : trials.data) ?? {};
  return comparison.value ? rankModels(comparison.value, finished, criterion.value) : [];
});
const all = ref(false);
const leading = computed(() => shortList(ranked.value, ({ model }) => isSameModel(model, row.model)));
const isLong = computed(() => leading.value.length < ranked.value.length);
const replacing = computed(() => compare.loading && compare.data !== null);

const verdict = computed(() => {
  if (compare.loading || trials.loading) return null;
  if (criterion.value === 'bic') return compare.data?.verdict;
  return trials.data && scoreVerdict(ranked.value, criterion.value, format.value, figures.value.period.noun);
});

const stored = useStored('instrument.forecast', () => row);
/** The model in use comes first, so that it is the one drawn of its kind. */
const overlay = computed(() => {
  if (!comparison.value) return null;
  const fits = [...(stored.data ? [stored.data.fit] : []), ...comparison.value.models];
  const models = fits.map(({ model, forecast }) => ({ label: modelLabel(model), model, forecast }));
  return overlayChart({ models, unit: settings.unit }, style.value);
});
</script>

<template>
  <PerformancePanel :row="row" :record="compare.data?.record" :all="all" :aria-busy="replacing">
    <template #actions>
      <CheckBox v-if="isLong" v-model="all" class="small">Show every model</CheckBox>
    </template>
    <ProgressBar
      v-if="compare.loading"
      label="Fitting the candidates, and testing them on the past"
      class="status"
      :fraction="compare.progress && compare.progress.done / compare.progress.total"
      @cancel="compare.cancel"
    />
    <QueryState v-else :query="compare" doing="Fitting the candidates">
      <EmptyState>
        The comparison was cancelled.
        <template #action><AppButton @click="compare.start()">Compare models</AppButton></template>
      </EmptyState>
    </QueryState>
  </PerformancePanel>
  <PagePanel
    v-if="comparison"
    title="Candidates"
    term="candidates"
    :note="describeSpan(comparison.models[0].series)"
  >
    <template #actions>
      <span class="muted small">Rank by</span>
      <SegmentedInput v-model="criterion" label="Rank by" :options="CRITERIA" />
    </template>
    <ProgressBar
      v-if="trials.loading"
      label="Backtesting each candidate"
      class="status"
      :fraction="trials.progress?.fraction"
      @cancel="criterion = 'bic'"
    />
    <NoticeBox v-if="verdict" kind="info">{{ say(verdict) }}</NoticeBox>
    <CandidateTable :row="row" :ranked="all ? ranked : leading" :aria-busy="replacing" />
  </PagePanel>
  <div v-if="overlay" class="panel" :aria-busy="replacing">
    <ChartFigure name="Forecasts by model" :option="overlay" class="overlay">
      <h2>Forecasts by model</h2>
      <UnitSwitch :period="figures.period.adjective" />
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
