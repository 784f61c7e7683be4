<script setup lang="ts">
import { NOT_CONVERGED } from '../marks';
import StatusTag from './StatusTag.vue';

defineProps<{ converged: boolean }>();
</script>

<template>
  <StatusTag v-if="!converged" :tone="NOT_CONVERGED.tone" :icon="NOT_CONVERGED.icon">
    {{ NOT_CONVERGED.label }}
  </StatusTag>
</template>
