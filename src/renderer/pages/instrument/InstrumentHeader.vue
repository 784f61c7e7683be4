<script setup lang="ts">
import { computed } from 'vue';
import { modelLabel } from '../../../engine/labels';
import { capitalised } from '../../../text';
import type { InstrumentRow } from '../../../workspace/types';
import AppButton from '../../components/AppButton.vue';
import InstrumentMarks from '../../components/InstrumentMarks.vue';
import ProgressBar from '../../components/ProgressBar.vue';
import StatusTag from '../../components/StatusTag.vue';
import { format } from '../../composables/appearance';
import { useFigures } from '../../composables/instrument';
import AlertDialog from '../../dialogs/AlertDialog.vue';
import ModelDialog from '../../dialogs/model/ModelDialog.vue';
import RelinkDialog from '../../dialogs/RelinkDialog.vue';
import RemoveDialog from '../../dialogs/RemoveDialog.vue';
import RenameDialog from '../../dialogs/RenameDialog.vue';
import { useDialogs } from '../../stores/dialogs';
import { useFitting } from '../../stores/fitting';
import { fileName, STAGE_NAMES } from '../../wording';

const { row } = defineProps<{ row: InstrumentRow }>();
const dialogs = useDialogs();
const fitting = useFitting();
const running = computed(() => fitting.running.get(row.id));

const { figures } = useFigures(() => row);

const values = computed(() => {
  const { isLevel, period } = figures.value;
  return capitalised(
    `${period.noun === 'day' ? '' : `${period.adjective} `}${isLevel ? 'levels' : 'prices'}`,
  );
});
const inUnit = (shown: number): string =>
  figures.value.isLevel
    ? `${format.value.plain(shown)} ${figures.value.unit}`
    : format.value.percent(shown, 1);
const facts = computed(() => [
  modelLabel(row.model) + (running.value ? ', until the new fit is done' : ''),
  row.lastDate ? `${values.value} to ${format.value.date(row.lastDate)}` : 'No dates',
  ...(row.alertThreshold === null ? [] : [`Alert at ${inUnit(row.alertThreshold)} annualised`]),
  ...(row.source.kind === 'file' ? [fileName(row.source.path)] : []),
]);
</script>

<template>
  <div class="title-bar">
    <div class="grow">
      <div class="row">
        <h1 class="ellipsis" :title="row.name">{{ row.name }}</h1>
        <InstrumentMarks :row="row" />
        <StatusTag v-if="running" tone="warning" icon="clock">Refitting</StatusTag>
      </div>
      <p class="muted small ellipsis" :title="facts.join(' · ')">{{ facts.join(' · ') }}</p>
    </div>
    <ProgressBar
      v-if="running"
      :label="STAGE_NAMES[running.partial?.stage ?? 'optimising']"
      :fraction="running.partial?.fraction"
      @cancel="running.cancel"
    />
    <div v-else class="row tools" role="group" aria-label="This instrument">
      <button class="quiet" @click="dialogs.show(RenameDialog, { row })">Rename…</button>
      <template v-if="row.source.kind === 'file'">
        <button class="quiet" @click="dialogs.show(RelinkDialog, { row })">Relink…</button>
        <button class="quiet" @click="dialogs.show(AlertDialog, { row })">Alert…</button>
      </template>
      <button class="quiet" @click="dialogs.show(RemoveDialog, { rows: [row] })">Remove…</button>
      <button
        class="quiet"
        title="Fit the same model again from the start"
        @click="fitting.refit({ id: row.id })"
      >
        Refit
      </button>
    </div>
    <!-- It stays enabled during a fit, so that the focus can come back to it. A new fit cancels the running one. -->
    <AppButton @click="dialogs.show(ModelDialog, { row })">Edit model…</AppButton>
  </div>
</template>

<style scoped>
.tools {
  gap: 2px;
}
</style>
