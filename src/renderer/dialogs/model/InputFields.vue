<script setup lang="ts">
import { computed } from 'vue';
import { listInputs } from '../../../engine/labels';
import type { InputName } from '../../../engine/types';
import CheckBox from '../../components/CheckBox.vue';
import FormField from '../../components/FormField.vue';
import SelectInput from '../../components/SelectInput.vue';

/** `held` are the inputs that the instrument has, and `neighbours` the other series of its file. */
const { held, neighbours } = defineProps<{ held: InputName[]; neighbours: string[] }>();
const closesOnly = defineModel<boolean>('closesOnly', { required: true });
const implied = defineModel<string>('implied', { required: true });

const choices = computed(() => {
  const names = [...new Set([implied.value, ...neighbours])].filter((name) => name !== '');
  return [['', 'None'] as const, ...names.map((name) => [name, name] as const)];
});
</script>

<template>
  <div class="stack">
    <FormField v-if="choices.length > 1" label="Implied volatility, annual %">
      <SelectInput v-model="implied" :options="choices" :disabled="closesOnly" />
    </FormField>
    <CheckBox v-if="held.length > 0 || closesOnly" v-model="closesOnly">
      Closes only
      <span v-if="held.length > 0" class="muted">(leaves out {{ listInputs(held) }})</span>
    </CheckBox>
  </div>
</template>
