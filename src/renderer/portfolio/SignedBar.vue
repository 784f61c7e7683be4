<script setup lang="ts">
import { computed } from 'vue';
import { chartStyle } from '../composables/appearance';

/** A bar from zero, on a scale that holds `among`, for the figure beside it: a part of the risk, or a `profit`. */
const { value, among, profit } = defineProps<{
  value: number;
  among: [least: number, most: number];
  profit?: boolean;
}>();

const place = computed(() => {
  const [least, most] = [Math.min(0, among[0]), Math.max(0, among[1])];
  const share = (size: number): string => `${(100 * size) / (most - least || 1)}%`;
  return {
    zero: share(-least),
    bar: { left: share(Math.min(0, value) - least), width: share(Math.abs(value)) },
  };
});
const background = computed(() => {
  const { primary, accent, third } = chartStyle.value.palette;
  if (profit) return value < 0 ? accent : third;
  return value < 0 ? third : primary;
});
</script>

<template>
  <span class="track" aria-hidden="true">
    <span class="zero" :style="{ left: place.zero }" />
    <span class="bar" :style="{ ...place.bar, background }" />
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
