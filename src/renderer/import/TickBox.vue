<script setup lang="ts">
import { computed } from 'vue';
import type { SeriesChoice } from './import-file';

const { choices } = defineProps<{ choices: SeriesChoice[] }>();
const tickedCount = computed(() => choices.filter(({ isTicked }) => isTicked).length);

function toggle(): void {
  const isTicked = tickedCount.value < choices.length;
  for (const choice of choices) choice.isTicked = isTicked;
}
</script>

<template>
  <input
    type="checkbox"
    :checked="tickedCount > 0 && tickedCount === choices.length"
    :indeterminate="tickedCount > 0 && tickedCount < choices.length"
    :disabled="choices.length === 0"
    @change="toggle"
  />
</template>
