<script setup lang="ts">
import { computed } from 'vue';
import type { InstrumentRow } from '../../../workspace/types';
import AppButton from '../../components/AppButton.vue';
import NoticeBox from '../../components/NoticeBox.vue';
import WarningList from '../../components/WarningList.vue';
import ModelDialog from '../../dialogs/model/ModelDialog.vue';
import MovedFolderDialog from '../../dialogs/MovedFolderDialog.vue';
import RelinkDialog from '../../dialogs/RelinkDialog.vue';
import FaultActions from '../../review/FaultActions.vue';
import { useDialogs } from '../../stores/dialogs';
import { useFitting } from '../../stores/fitting';
import { useInstruments } from '../../stores/instruments';
import { useUpdating } from '../../stores/updating';
import { say } from '../../wording';

const { row } = defineProps<{ row: InstrumentRow }>();
const dialogs = useDialogs();
const fitting = useFitting();
const instruments = useInstruments();
const updating = useUpdating();
const failedFit = computed(() => fitting.failed.get(row.id));
</script>

<template>
  <NoticeBox v-if="failedFit" kind="error">
    The new fit failed, so the earlier one still stands. {{ failedFit.message }}
    <template #action>
      <AppButton tiny @click="dialogs.show(ModelDialog, { row })">Change the settings…</AppButton>
      <AppButton tiny @click="fitting.failed.delete(row.id)">Dismiss</AppButton>
    </template>
  </NoticeBox>
  <NoticeBox
    v-if="row.status === 'failed' || row.status === 'stale'"
    :kind="row.status === 'failed' ? 'error' : 'warning'"
  >
    <template v-if="row.status === 'failed'"
      >The last update failed; these are the last good figures.</template
    >
    {{ say(row.fault ?? row.statusReason) }}
    <template #action>
      <FaultActions v-if="row.fault" :instrument="row" :fault="row.fault" tiny />
      <AppButton tiny @click="updating.start([row.id])">Update now</AppButton>
      <AppButton
        v-if="row.source.kind === 'file' && !row.fault"
        tiny
        @click="dialogs.show(RelinkDialog, { row })"
      >
        Link another file…
      </AppButton>
      <AppButton
        v-if="row.source.kind === 'file' && row.status === 'failed' && !row.fault"
        tiny
        @click="dialogs.show(MovedFolderDialog, { file: row.source.path })"
        >Its folder has moved…</AppButton
      >
    </template>
  </NoticeBox>
  <WarningList :warnings="row.warnings" :instrument="row.id" />
  <NoticeBox
    v-if="row.source.kind === 'sample' && instruments.rows.length === 1 && $route.meta.page === 'forecast'"
    kind="info"
  >
    This is the bundled sample, not today’s market. Drop a file of your own prices on this window to forecast
    it.
    <template #action>
      <AppButton tiny kind="primary" @click="dialogs.startImport()">Import your prices…</AppButton>
    </template>
  </NoticeBox>
</template>
