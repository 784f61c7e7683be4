<script setup lang="ts">
import { computed } from 'vue';
import type { BookRow } from '../../workspace/books/types';
import type { InstrumentRow } from '../../workspace/types';
import ImportDialog from '../import/ImportDialog.vue';
import { useDialogs } from '../stores/dialogs';
import { useInstruments } from '../stores/instruments';

const dialogs = useDialogs();
const instruments = useInstruments();

/** A dialog's instrument is given as it is stored now, so that its fields follow. */
const props = computed(() => {
  const given = dialogs.open?.props;
  const row = given?.row as InstrumentRow | BookRow | undefined;
  const stored = row && 'model' in row && instruments.rows.find(({ id }) => id === row.id);
  return stored ? { ...given, row: stored } : given;
});
</script>

<template>
  <component :is="dialogs.open.component" v-if="dialogs.open" v-bind="props" />
  <ImportDialog />
</template>
