<script setup lang="ts">
import { computed } from 'vue';
import { format } from '../composables/appearance';
import FormField from './FormField.vue';
import NumberInput from './NumberInput.vue';

defineProps<{ period: string; longest: number }>();
const horizon = defineModel<number | null>('horizon', { required: true });
/** As a fraction. It is typed in percent. */
const level = defineModel<number | null>('level', { required: true });

// Rounded, since 99.9 / 100 is not quite 0.999.
const percent = computed({
  get: () => level.value && Number((100 * level.value).toFixed(8)),
  set: (typed) => (level.value = typed && Number((typed / 100).toFixed(10))),
});
</script>

<template>
  <FormField label="Another confidence level, %" :width="170">
    <NumberInput
      v-model="percent"
      unit="percent"
      :min="50.01"
      :max="99.99"
      :placeholder="`e.g. ${format.plain(99.5)}`"
    />
  </FormField>
  <FormField :label="`Another horizon, ${period}s`" :width="170">
    <NumberInput v-model="horizon" :min="1" :max="longest" integer placeholder="e.g. 20" />
  </FormField>
</template>
