<script setup lang="ts">
import type { InstrumentRow } from '../../workspace/types';
import { marksOf } from '../marks';
import StatusTag from './StatusTag.vue';
import { whyMarked } from '../wording';

defineProps<{ row: InstrumentRow }>();
</script>

<template>
  <span class="marks" :title="whyMarked(row)">
    <StatusTag v-for="{ label, tone, icon } in marksOf(row)" :key="label" :tone="tone" :icon="icon">
      {{ label }}
    </StatusTag>
  </span>
</template>

<style scoped>
.marks {
  display: inline-flex;
  flex: none;
  gap: 4px;
  vertical-align: middle;
}
</style>
