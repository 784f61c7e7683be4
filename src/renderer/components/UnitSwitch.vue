<script setup lang="ts">
import { useSettings } from '../stores/settings';
import SegmentedInput from './SegmentedInput.vue';

const unit = useSettings().field('unit');
const UNITS = [
  ['daily', 'Daily'],
  ['annual', 'Annualised'],
] as const;
</script>

<template>
  <SegmentedInput v-model="unit" label="Unit of volatility" :options="UNITS" />
</template>
