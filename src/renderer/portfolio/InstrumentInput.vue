<script setup lang="ts">
import { computed, ref, useId, watch } from 'vue';

const { names } = defineProps<{ names: string[] }>();
/** One of `names`, or empty while what is typed is none of them. */
const name = defineModel<string>({ required: true });

const MOST_SUGGESTED = 40;
const listId = useId();
const text = ref(name.value);
const wanted = computed(() => text.value.trim().toLowerCase());
const match = computed(() => names.find((each) => each.toLowerCase() === wanted.value) ?? '');
const suggested = computed(() =>
  names.filter((each) => each.toLowerCase().includes(wanted.value)).slice(0, MOST_SUGGESTED),
);

watch(text, () => (name.value = match.value));
watch(name, (given) => given !== match.value && (text.value = given));
</script>

<template>
  <span>
    <input
      v-model="text"
      type="text"
      autocomplete="off"
      spellcheck="false"
      placeholder="Type a name"
      :list="listId"
      :aria-invalid="suggested.length === 0"
    />
    <datalist :id="listId"><option v-for="each in suggested" :key="each" :value="each" /></datalist>
  </span>
</template>

<style scoped>
input {
  width: 100%;
}
</style>
