<script setup lang="ts">
import { computed } from 'vue';
import type { InstrumentRow } from '../../../workspace/types';
import AgreementNotice from '../../components/AgreementNotice.vue';
import AppButton from '../../components/AppButton.vue';
import PagePanel from '../../components/PagePanel.vue';
import QueryState from '../../components/QueryState.vue';
import { useAnalysis } from '../../composables/instrument';
import DensityGrid from '../posterior/DensityGrid.vue';

const { row } = defineProps<{ row: InstrumentRow }>();

const drift = useAnalysis('analysis.drift', () => row, true);
const densities = computed(
  () => drift.data?.parameters.map((parameter) => ({ ...parameter, prior: null })) ?? [],
);
</script>

<template>
  <PagePanel title="Drift" term="drift" note="The updated posterior against a new fit on the same prices">
    <template #actions>
      <AppButton v-if="!drift.data" :disabled="drift.loading" @click="drift.start()">Measure drift</AppButton>
    </template>
    <QueryState :query="drift" doing="Fitting from the start" cancellable />
    <div v-if="drift.data" class="stack" :aria-busy="drift.loading">
      <AgreementNotice :agreement="drift.data" reference="a new fit" :kind="row">
        <template #remedy>Press Refit to start again from the new fit.</template>
      </AgreementNotice>
      <DensityGrid
        :model="row.model"
        :densities="densities"
        :agreement="drift.data"
        label="Updated"
        reference="New fit"
      />
    </div>
  </PagePanel>
</template>
