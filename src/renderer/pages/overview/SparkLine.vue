<script setup lang="ts">
import { computed } from 'vue';

const { values } = defineProps<{ values: number[] }>();

const outline = computed(() => {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  return values
    .map((value, index) => `${index},${((high - value) / (high - low || 1)).toFixed(3)}`)
    .join(' ');
});
</script>

<template>
  <svg
    :viewBox="`0 0 ${Math.max(1, values.length - 1)} 1`"
    preserveAspectRatio="none"
    role="img"
    aria-label="Recent volatility"
  >
    <polyline :points="outline" vector-effect="non-scaling-stroke" />
  </svg>
</template>

<style scoped>
svg {
  display: block;
  width: clamp(76px, 100vw - 1200px, 220px);
  height: 18px;
  overflow: visible;
  fill: none;
  stroke: var(--primary);
  stroke-width: 1.25;
  stroke-linejoin: round;
}
</style>
