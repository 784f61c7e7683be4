<script lang="ts">
// Outside the component, so that the choice outlives a visit to another page.
const part = ref<'workspace' | 'instrument'>('workspace');
</script>

<script setup lang="ts">
import { ref } from 'vue';
import SegmentedInput from '../../components/SegmentedInput.vue';
import { useInstruments } from '../../stores/instruments';
import InstrumentFrame from '../instrument/InstrumentFrame.vue';
import InstrumentHistory from './InstrumentHistory.vue';
import LinkedFiles from './LinkedFiles.vue';
import RunLog from './RunLog.vue';
import SchedulePanel from './SchedulePanel.vue';

const PARTS = [
  ['workspace', 'Schedule, files and runs'],
  ['instrument', 'Past forecasts and parameters'],
] as const;
const instruments = useInstruments();
</script>

<template>
  <div class="parts"><SegmentedInput v-model="part" label="Part of the page" :options="PARTS" /></div>
  <div v-if="part === 'workspace'" class="page">
    <h1 class="visually-hidden">Updates</h1>
    <div class="setup">
      <SchedulePanel />
      <LinkedFiles />
    </div>
    <RunLog />
  </div>
  <InstrumentFrame
    v-else-if="instruments.selected"
    :key="instruments.selected.id"
    :row="instruments.selected"
  >
    <InstrumentHistory :row="instruments.selected" />
  </InstrumentFrame>
</template>

<style scoped>
.setup {
  display: grid;
  grid-template-columns: max(380px, 35%) minmax(0, 1fr);
  gap: var(--gap);
}
.parts {
  padding: 6px var(--side);
  border-bottom: 1px solid var(--border);
  background: var(--panel);
}
</style>
