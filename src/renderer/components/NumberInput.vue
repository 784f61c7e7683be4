<script setup lang="ts">
import { computed, onBeforeUnmount, ref, useTemplateRef, watch, watchPostEffect } from 'vue';
import { format } from '../composables/appearance';
import { readAmount, type AmountRule, type ParsedAmount } from '../forms/amount';
import { reportProblem, usePausedText } from '../forms/form';

/** The one field for every number. A `lazy` one, whose value is stored at once, waits until the user has left it. */
const props = defineProps<AmountRule & { lazy?: boolean }>();
/** Null while the field is empty. While it cannot be read, the value is the last one and its form is invalid. */
const value = defineModel<number | null>({ required: true });

const input = useTemplateRef('input');
const written = (number: number | null): string => (number === null ? '' : format.value.plain(number));
const read = (typed: string): ParsedAmount => readAmount(typed, props, format.value);

const text = ref(written(value.value));
const judged = usePausedText(text);
const problem = computed(() => read(judged.value).problem);
/** Whether the text is the user's, and not the value written out. */
let isTyped = false;

function show(number: number | null): void {
  judged.value = text.value = written(number);
  isTyped = false;
}

function commit(): void {
  judged.value = text.value;
  const reading = read(text.value);
  if (!isTyped || reading.value === undefined) return;
  value.value = reading.value;
  show(reading.value);
}

watch(value, (number) => {
  const isBeingTyped =
    isTyped && (props.lazy ? document.activeElement === input.value : read(text.value).value === number);
  if (!isBeingTyped) show(number);
});
// Also when a new rule, such as another currency, lets the same text be read.
watch([judged, problem], () => {
  const reading = read(judged.value);
  if (!isTyped || reading.value === undefined) return;
  if (document.activeElement !== input.value) commit();
  else if (!props.lazy) value.value = reading.value;
});

reportProblem(() => problem.value);
// An invalid field keeps its dialog from being submitted, even before the typing has paused.
watchPostEffect(() => input.value?.setCustomValidity(read(text.value).problem ?? ''));
// A keyboard shortcut takes the page away without the field's ever losing the focus.
onBeforeUnmount(commit);
</script>

<template>
  <input
    ref="input"
    v-model="text"
    type="text"
    autocomplete="off"
    spellcheck="false"
    :aria-invalid="problem !== undefined && judged !== ''"
    :title="problem"
    @input="isTyped = true"
    @blur="commit"
    @keydown.enter="commit"
  />
</template>

<style scoped>
input {
  width: 100%;
  text-align: right;
}
</style>
