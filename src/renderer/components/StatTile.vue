<script setup lang="ts">
import type { TermId } from '../../format/glossary';
import TermHelp from './TermHelp.vue';

defineProps<{ label: string; term?: TermId; value: string; unit?: string; main?: boolean }>();
</script>

<template>
  <div class="tile" :class="{ main }" role="group" :aria-label="label">
    <div class="muted small">
      <TermHelp :term="term">{{ label }}</TermHelp>
    </div>
    <div class="figure">
      <span class="value">{{ value }}</span> <span class="muted small">{{ unit }}</span>
    </div>
    <div class="muted small"><slot /></div>
  </div>
</template>

<style scoped>
.tile {
  flex: 1 1 auto;
  padding: 0 12px;
  border-left: 1px solid var(--border);
}
.tile:first-child {
  padding-left: 0;
  border-left: 0;
}
.tile:last-child {
  padding-right: 0;
}
.figure {
  height: 36px;
  font-size: 28px;
  line-height: 36px;
  word-spacing: -3px;
  white-space: nowrap;
}
.figure > * {
  line-height: 1;
  word-spacing: normal;
}
.value {
  font-size: 19px;
  font-weight: 600;
}

.main .value {
  color: var(--primary);
  font-size: 28px;
}
</style>
