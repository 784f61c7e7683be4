<script setup lang="ts">
import type { TermId } from '../../format/glossary';
import TermHelp from './TermHelp.vue';

defineProps<{ label: string; term?: TermId }>();
</script>

<template>
  <label class="field">
    <span class="muted small">
      <TermHelp v-if="term" :term="term">{{ label }}</TermHelp>
      <template v-else>{{ label }}</template>
    </span>
    <slot />
  </label>
</template>

<style scoped>
.field {
  display: flex;
  flex-direction: column;
  gap: 3px;
  min-width: 0;
}
</style>
