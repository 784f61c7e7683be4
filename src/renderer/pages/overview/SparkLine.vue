<script setup lang="ts">
import { computed } from 'vue';
import { sparklineOf } from '../../../charts/sparkline';

const { values } = defineProps<{ values: number[] }>();

const line = computed(() => sparklineOf(values));
</script>

<template>
  <svg :viewBox="line.viewBox" preserveAspectRatio="none" role="img" aria-label="Recent volatility">
    <polyline :points="line.points" vector-effect="non-scaling-stroke" />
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
