<script setup lang="ts">
import { computed, ref, useId, useTemplateRef, watch, watchPostEffect } from 'vue';
import { displayText, listNames } from '../../text';
import { reportProblem, usePausedText } from '../forms/form';
import { searchByName } from '../shell/search';

/** The one picker of an instrument. A part of a name is completed on leaving the field, if only one name has it. */
const { names, required, accepts } = defineProps<{
  names: string[];
  required?: boolean;
  /** For names that no list could hold, such as options' symbols. */
  accepts?: (name: string) => boolean;
}>();
/** One of `names`, or empty. While what is typed is none of them, it is empty and its form is invalid. */
const name = defineModel<string>({ required: true });

const MOST_SUGGESTED = 40;
const listId = useId();
const input = useTemplateRef('input');
const text = ref(name.value);
const judged = usePausedText(text);

const items = computed(() => names.map((each) => ({ name: each })));
const namesLike = (typed: string): string[] => searchByName(items.value, typed).map((item) => item.name);
const suggested = computed(() => namesLike(text.value).slice(0, MOST_SUGGESTED));

function nameOf(typed: string): string {
  const wanted = typed.trim();
  return names.includes(wanted) || accepts?.(wanted)
    ? wanted
    : (names.find((each) => each.toLowerCase() === wanted.toLowerCase()) ?? '');
}

function problemOf(typed: string): string | undefined {
  if (typed.trim() === '') return required ? 'Choose an instrument.' : undefined;
  if (nameOf(typed)) return undefined;
  const like = namesLike(typed);
  const remedy =
    like.length > 0 ? `Did you mean ${listNames(like, { shown: 3 })}?` : 'Choose one from the list.';
  return `None is named “${displayText(typed.trim())}”. ${remedy}`;
}
const problem = computed(() => problemOf(judged.value));

function complete(): void {
  const isPart = text.value.trim() !== '' && suggested.value.length === 1;
  judged.value = text.value = nameOf(text.value) || (isPart ? suggested.value[0] : text.value);
}

watch(text, (typed) => nameOf(typed) && (judged.value = typed));
watch(
  () => nameOf(judged.value),
  (found) => (name.value = found),
);
watch(name, (given) => given !== nameOf(judged.value) && (judged.value = text.value = given));
reportProblem(() => problem.value);
watchPostEffect(() => input.value?.setCustomValidity(problemOf(text.value) ?? ''));
</script>

<template>
  <span>
    <input
      ref="input"
      v-model="text"
      type="text"
      autocomplete="off"
      spellcheck="false"
      placeholder="Type a name"
      :list="listId"
      :aria-invalid="problem !== undefined && judged !== ''"
      :title="problem"
      @blur="complete"
      @keydown.enter="complete"
    />
    <datalist :id="listId"><option v-for="each in suggested" :key="each" :value="each" /></datalist>
  </span>
</template>

<style scoped>
input {
  width: 100%;
}
</style>
