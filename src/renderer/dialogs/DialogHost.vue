<script setup lang="ts">
import ImportDialog from '../import/ImportDialog.vue';
import { useDialogs } from '../stores/dialogs';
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
</script>

<template>
  <component :is="dialogs.open.component" v-if="dialogs.open?.name === 'own'" v-bind="dialogs.open.props" />
  <component
    :is="DIALOGS[dialogs.open.name]"
    v-else-if="dialogs.open"
    v-bind="'row' in dialogs.open ? { row: dialogs.open.row } : {}"
  />
  <ImportDialog />
</template>
