<script setup lang="ts">
import { FEATURES } from './features';

const { place } = defineProps<{ place: 'banner' | 'settings' }>();
const parts = FEATURES.flatMap((feature) => feature[place] ?? []);
</script>

<template>
  <component :is="part" v-for="(part, index) in parts" :key="index" />
</template>
