<script setup lang="ts">
import { computed } from 'vue';
import type { InstrumentRow } from '../../../workspace/types';
import AppButton from '../../components/AppButton.vue';
import { format } from '../../composables/appearance';
import ExportDialog from '../../dialogs/ExportDialog.vue';
import MoveToAutoDialog from '../../dialogs/MoveToAutoDialog.vue';
import RemoveDialog from '../../dialogs/RemoveDialog.vue';
import { isOffAuto } from '../../marks';
import { useDialogs } from '../../stores/dialogs';
import { useUpdating } from '../../stores/updating';

const { ticked } = defineProps<{ ticked: InstrumentRow[] }>();
defineEmits<{ copy: [] }>();
const dialogs = useDialogs();
const updating = useUpdating();

const ids = computed(() => ticked.map(({ id }) => id));
const offAuto = computed(() => ticked.filter(isOffAuto));
</script>

<template>
  <div class="row actions" role="group" aria-label="Ticked instruments">
    <template v-if="ticked.length > 0">
      <span class="strong" role="status">{{ format.integer(ticked.length) }} ticked</span>
      <AppButton tiny :disabled="updating.status.running !== null" @click="updating.start(ids)"
        >Update</AppButton
      >
      <AppButton tiny @click="dialogs.show(ExportDialog, { ids })">Report…</AppButton>
      <AppButton v-if="offAuto.length > 0" tiny @click="dialogs.show(MoveToAutoDialog, { rows: offAuto })"
        >Move to auto…</AppButton
      >
      <AppButton tiny @click="dialogs.show(RemoveDialog, { rows: ticked })">Remove…</AppButton>
    </template>
    <span v-else class="muted small"
      >Click a row to open it. Tick rows to update, report on or remove them together.</span
    >
    <span class="grow" />
    <AppButton tiny title="As cells, for a spreadsheet" @click="$emit('copy')">{{
      ticked.length > 0 ? 'Copy ticked' : 'Copy table'
    }}</AppButton>
  </div>
</template>

<style scoped>
.actions {
  flex: none;
  padding: 6px 12px;
  border-top: 1px solid var(--border);
  background: var(--raised);
}
</style>
