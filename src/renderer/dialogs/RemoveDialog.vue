<script setup lang="ts">
import { request } from '../../preload/client';
import type { InstrumentRow } from '../../workspace/types';
import FormDialog from './FormDialog.vue';

const { row } = defineProps<{ row: InstrumentRow }>();
const remove = (): Promise<unknown> => request('instrument.remove', { id: row.id });
</script>

<template>
  <FormDialog :title="`Remove ${row.name}?`" confirm="Remove" danger :perform="remove">
    <p>
      Its stored prices, its model and its ledger of past forecasts will be deleted from the workspace. This
      cannot be undone.
    </p>
    <p v-if="row.source.kind === 'file'" class="muted">The file {{ row.source.path }} is left as it is.</p>
  </FormDialog>
</template>
