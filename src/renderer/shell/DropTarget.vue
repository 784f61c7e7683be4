<script setup lang="ts">
import { useDrops } from '../stores/drops';

const drops = useDrops();
</script>

<template>
  <div v-if="drops.isOverWindow" class="target">Drop prices, positions or a folder to import them</div>
</template>

<style scoped>
.target {
  position: fixed;
  inset: 8px;
  z-index: 20;
  display: grid;
  place-items: center;
  border: 2px dashed var(--primary);
  border-radius: 8px;
  background: color-mix(in srgb, var(--primary-soft) 92%, transparent);
  color: var(--primary);
  font-size: 18px;
  font-weight: 600;
  pointer-events: none;
}
</style>
