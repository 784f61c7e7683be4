<script setup lang="ts">
import { onMounted, ref, useTemplateRef } from 'vue';
import { request } from '../../preload/client';
import type { InstrumentRow } from '../../workspace/types';
import FormField from '../components/FormField.vue';
import FormDialog from './FormDialog.vue';

const { row } = defineProps<{ row: InstrumentRow }>();
const name = ref(row.name);
const field = useTemplateRef('field');
onMounted(() => field.value?.select());
const rename = (): Promise<unknown> => request('instrument.rename', { id: row.id, name: name.value });
</script>

<template>
  <FormDialog :title="`Rename ${row.name}`" confirm="Rename" :perform="rename">
    <FormField label="Name">
      <input ref="field" v-model="name" type="text" required maxlength="200" />
    </FormField>
  </FormDialog>
</template>
