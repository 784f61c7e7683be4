<script setup lang="ts">
import type { InstrumentId } from '../../workspace/types';
import ImportForm from './ImportForm.vue';

/** Files that were dropped or chosen already. A new array while the dialog is open adds to its list. */
defineProps<{ paths: string[] }>();
const show = defineModel<boolean>('show', { required: true });
defineEmits<{ added: [ids: InstrumentId[]] }>();
</script>

<template>
  <!-- Made anew at each opening, so that nothing of the last import stays. -->
  <ImportForm v-if="show" :paths="paths" @close="show = false" @added="$emit('added', $event)" />
</template>
