<script setup lang="ts">
import { computed } from 'vue';
import { capitalised } from '../../text';
import { useSettings } from '../stores/settings';
import SegmentedInput from './SegmentedInput.vue';

/** `period` is the adjective for one period of the series that are shown. */
const { period = 'daily' } = defineProps<{ period?: string }>();
const unit = useSettings().field('unit');
const units = computed(
  () =>
    [
      ['daily', capitalised(period)],
      ['annual', 'Annualised'],
    ] as const,
);
</script>

<template>
  <SegmentedInput v-model="unit" label="Unit of volatility" :options="units" />
</template>
