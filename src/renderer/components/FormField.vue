<script setup lang="ts">
import type { Help, TermId } from '../../format/glossary';
import { provideLabel } from '../forms/form';
import TermHelp from './TermHelp.vue';

const { label } = defineProps<{ label: string; term?: TermId; help?: Help }>();
provideLabel(() => label);
</script>

<template>
  <label class="field">
    <span class="muted small">
      <TermHelp :term="term" :help="help">{{ label }}</TermHelp>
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
