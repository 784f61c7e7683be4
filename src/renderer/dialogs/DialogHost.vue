<script setup lang="ts">
import { useRouter } from 'vue-router';
import type { InstrumentId } from '../../workspace/types';
import ImportDialog from '../import/ImportDialog.vue';
import { useDialogs } from '../stores/dialogs';
import { useInstruments } from '../stores/instruments';
import AlertDialog from './AlertDialog.vue';
import ExportDialog from './ExportDialog.vue';
import ModelDialog from './model/ModelDialog.vue';
import RelinkDialog from './RelinkDialog.vue';
import RemoveDialog from './RemoveDialog.vue';
import RenameDialog from './RenameDialog.vue';
import SettingsDialog from './SettingsDialog.vue';

const DIALOGS = {
  alert: AlertDialog,
  export: ExportDialog,
  model: ModelDialog,
  relink: RelinkDialog,
  remove: RemoveDialog,
  rename: RenameDialog,
  settings: SettingsDialog,
};
const dialogs = useDialogs();
const instruments = useInstruments();
const router = useRouter();

async function showAdded(ids: InstrumentId[]): Promise<void> {
  if (ids.length === 0) return;
  await instruments.refresh();
  instruments.select(ids[0]);
  await router.push(ids.length > 1 ? '/overview' : '/forecast');
}
</script>

<template>
  <component :is="dialogs.open.component" v-if="dialogs.open?.name === 'own'" v-bind="dialogs.open.props" />
  <component
    :is="DIALOGS[dialogs.open.name]"
    v-else-if="dialogs.open"
    v-bind="'row' in dialogs.open ? { row: dialogs.open.row } : {}"
  />
  <ImportDialog v-model:show="dialogs.importing" :paths="dialogs.importPaths" @added="showAdded" />
</template>
