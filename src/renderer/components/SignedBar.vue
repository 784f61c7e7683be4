<script setup lang="ts">
import { computed } from 'vue';
import { barOf } from '../../tables/table';
import { chartStyle } from '../composables/appearance';

/** A bar from zero, on a scale that holds `among`, for the figure beside it: a part of the risk, or a P&L. */
const { value, among, pnl } = defineProps<{
  value: number;
  among: [least: number, most: number];
  pnl?: boolean;
}>();

const place = computed(() => barOf(value, among));
const background = computed(() => {
  const { primary, accent, third } = chartStyle.value.palette;
  if (pnl) return value < 0 ? accent : third;
  return value < 0 ? third : primary;
});
</script>

<template>
  <span class="track" aria-hidden="true">
    <span class="zero" :style="{ left: `${place.zero}%` }" />
    <span class="bar" :style="{ left: `${place.left}%`, width: `${place.width}%`, background }" />
  </span>
</template>

<style scoped>
.track {
  position: relative;
  display: block;
  height: 14px;
}
.zero {
  position: absolute;
  height: 100%;
  border-left: 1px solid var(--control-border);
}
.bar {
  position: absolute;
  top: 3px;
  height: 8px;
  border-radius: 1px;
}
</style>
