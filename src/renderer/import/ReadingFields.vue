<script setup lang="ts">
import type { FilePreview, ReadOptions } from '../../imports/types';
import FormField from '../components/FormField.vue';
import SelectInput from '../components/SelectInput.vue';
import { readingFields, withOption } from './reading-fields';

defineProps<{ preview: FilePreview; options: ReadOptions }>();
defineEmits<{ change: [options: ReadOptions] }>();
</script>

<template>
  <div class="reading">
    <FormField
      v-for="{ option, label, value, blank, entries } in readingFields(preview, options)"
      :key="option"
      :label="label"
    >
      <SelectInput
        :model-value="value"
        :options="value === null ? [[null, blank], ...entries] : entries"
        @update:model-value="
          (chosen) => chosen !== null && $emit('change', withOption(options, option, chosen))
        "
      />
    </FormField>
  </div>
</template>

<style scoped>
.reading {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: 8px;
}
</style>
