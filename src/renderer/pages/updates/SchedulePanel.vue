<script setup lang="ts">
import { computed, type WritableComputedRef } from 'vue';
import type { Schedule } from '../../../workspace/schedule/types';
import CheckBox from '../../components/CheckBox.vue';
import FormField from '../../components/FormField.vue';
import PagePanel from '../../components/PagePanel.vue';
import SelectInput from '../../components/SelectInput.vue';
import { format } from '../../composables/appearance';
import { useSettings } from '../../stores/settings';
import { useUpdating } from '../../stores/updating';
import ReportDelivery from './ReportDelivery.vue';
import TimingFields from './TimingFields.vue';

const STRATEGIES = [
  ['auto', 'Automatic (recommended)'],
  ['uvb', 'UVB alone'],
  ['seq', 'Seq-SVB every day'],
] as const;
const settings = useSettings();
const updating = useUpdating();

function part<Key extends keyof Schedule>(key: Key): WritableComputedRef<Schedule[Key]> {
  return computed({
    get: () => settings.current.schedule[key],
    set: (value) => void settings.change({ schedule: { ...settings.current.schedule, [key]: value } }),
  });
}
const timing = part('timing');
const watchFiles = part('watchFiles');
const strategy = settings.field('strategy');
const tray = settings.field('tray');

const nextRun = computed(() => {
  const time = updating.status.nextRun;
  return time === null
    ? 'No run is scheduled'
    : `Next run ${format.value.dateTime(new Date(time).toISOString())}`;
});
</script>

<template>
  <PagePanel title="Schedule" :note="nextRun">
    <TimingFields v-model="timing" />
    <div>
      <CheckBox v-model="watchFiles">Update when a linked file changes</CheckBox>
      <br />
      <CheckBox v-model="tray">Keep updating from the tray after closing</CheckBox>
    </div>
    <div class="fields">
      <FormField label="Strategy" term="strategy"
        ><SelectInput v-model="strategy" :options="STRATEGIES"
      /></FormField>
    </div>
    <ReportDelivery />
  </PagePanel>
</template>
