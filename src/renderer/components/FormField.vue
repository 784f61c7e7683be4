<script setup lang="ts">
import type { TermId } from '../../format/glossary';
import { provideLabel } from '../forms/form';
import TermHelp from './TermHelp.vue';

const { label } = defineProps<{ label: string; term?: TermId; width?: number }>();
provideLabel(() => label);
</script>

<template>
  <label class="field" :style="{ width: width && `${width}px` }">
    <span class="muted small">
      <TermHelp :term="term">{{ label }}</TermHelp>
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
