<script setup lang="ts">
import { computed } from 'vue';
import { traceChart } from '../../../charts';
import { request } from '../../../preload/client';
import type { InstrumentRow } from '../../../workspace/types';
import ChartFigure from '../../components/ChartFigure.vue';
import EmptyState from '../../components/EmptyState.vue';
import PagePanel from '../../components/PagePanel.vue';
import QueryState from '../../components/QueryState.vue';
import { chartStyle } from '../../composables/appearance';
import { followingRevision, usePartialFit, useAnalysis } from '../../composables/instrument';
import { useAnswer } from '../../composables/query';
import FitCaption from '../instrument/FitCaption.vue';
import DensityGrid from './DensityGrid.vue';
import PairPlots from './PairPlots.vue';
import ParameterTable from './ParameterTable.vue';
import QualityPanel from './QualityPanel.vue';

const { row } = defineProps<{ row: InstrumentRow }>();

// One answer, so that the table and the densities change together.
const stored = useAnswer(
  () => `posterior ${row.id}`,
  async ({ signal }) => {
    const [{ fit }, posterior] = await Promise.all([
      request('instrument.detail', { id: row.id }, { signal }),
      request('instrument.posterior', { id: row.id }, { signal }),
    ]);
    return { fit, posterior };
  },
  followingRevision(() => row),
);
const partial = usePartialFit(() => row);
const view = computed(() => partial.value ?? stored.data);

const mcmc = useAnalysis('analysis.mcmc', () => row, true);
/** A check says nothing of any posterior but the one that it was made on. */
const agreement = computed(() => (partial.value || mcmc.loading || stored.loading ? null : mcmc.data));

const trace = computed(() => {
  const steps = view.value?.posterior.trace ?? [];
  return steps.length > 0 ? traceChart(steps, chartStyle.value) : null;
});
</script>

<template>
  <QueryState :query="stored" doing="Calculating the posterior" />
  <div v-if="view" class="stack" :aria-busy="stored.loading">
    <div class="columns">
      <PagePanel title="Parameters" term="posterior">
        <ParameterTable :fit="view.fit" :agreement="agreement" />
        <FitCaption :fit="view.fit" :provisional="partial !== null" />
      </PagePanel>
      <QualityPanel
        :fit="view.fit"
        :verdict="partial ? null : view.posterior.verdict"
        :mcmc="mcmc"
        :agreement="agreement"
      />
    </div>
    <PagePanel title="Densities" term="prior" note="Each parameter’s posterior over its prior">
      <DensityGrid
        :model="view.fit.model"
        :densities="view.posterior.densities"
        :agreement="agreement"
        :label="view.fit.method === 'mle' ? 'Estimate' : 'Posterior'"
        reference="MCMC"
      />
    </PagePanel>
    <PairPlots :draws="view.posterior.draws" />
    <PagePanel
      title="ELBO trace"
      term="elbo"
      note="Of the latest fit or update; a UVB step covers its new price alone"
    >
      <ChartFigure v-if="trace" name="ELBO trace" :option="trace" />
      <EmptyState v-else>The last step of this fit left no trace to draw.</EmptyState>
    </PagePanel>
  </div>
</template>

<style scoped>
/* The parameters' five columns, with MCMC's accuracy among them. */
.columns {
  --least: 480px;
}
</style>
