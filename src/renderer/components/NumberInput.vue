<script setup lang="ts">
import { computed, ref, useTemplateRef, watch, watchPostEffect } from 'vue';
import { format } from '../composables/appearance';

const { min, max, integer, required } = defineProps<{
  min: number;
  max: number;
  integer?: boolean;
  required?: boolean;
}>();
/** Set on Enter or on leaving the field. Null while the field is empty. */
const value = defineModel<number | null>({ required: true });

const input = useTemplateRef('input');
const text = ref('');
const show = (number: number | null): void =>
  void (text.value = number === null ? '' : format.value.plain(number));
watch(value, show, { immediate: true });

const typed = computed(() => format.value.parseNumber(text.value));
const complaint = computed(() => {
  const number = typed.value;
  if (text.value.trim() === '' && !required) return '';
  if (number !== null && number >= min && number <= max && (!integer || Number.isInteger(number))) return '';
  const { plain } = format.value;
  return `Enter a ${integer ? 'whole ' : ''}number from ${plain(min)} to ${plain(max)}.`;
});
// An invalid field keeps its form from being submitted, and says why.
watchPostEffect(() => input.value?.setCustomValidity(complaint.value));

function commit(): void {
  if (complaint.value) return;
  value.value = typed.value;
  show(typed.value);
}
</script>

<template>
  <input
    ref="input"
    v-model="text"
    type="text"
    inputmode="decimal"
    autocomplete="off"
    :aria-invalid="complaint !== ''"
    :title="complaint || undefined"
    @change="commit"
    @keydown.enter="complaint ? input?.reportValidity() : commit()"
  />
</template>

<style scoped>
input {
  width: 100%;
  text-align: right;
}
</style>
