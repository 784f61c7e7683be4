<script setup lang="ts">
import type { InstrumentRow } from '../../workspace/types';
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

/** A dialog's instrument as it is stored now, so that its fields follow. */
const current = (row: InstrumentRow): InstrumentRow =>
  instruments.rows.find(({ id }) => id === row.id) ?? row;
</script>

<template>
  <component :is="dialogs.open.component" v-if="dialogs.open?.name === 'own'" v-bind="dialogs.open.props" />
  <component
    :is="DIALOGS[dialogs.open.name]"
    v-else-if="dialogs.open"
    v-bind="'row' in dialogs.open ? { row: current(dialogs.open.row) } : {}"
  />
  <ImportDialog />
</template>
