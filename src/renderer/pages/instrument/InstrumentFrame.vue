<script setup lang="ts">
import { useRoute } from 'vue-router';
import type { InstrumentRow } from '../../../workspace/types';
import InstrumentHeader from './InstrumentHeader.vue';
import InstrumentNotices from './InstrumentNotices.vue';

defineProps<{ row: InstrumentRow }>();
const route = useRoute();
</script>

<template>
  <InstrumentHeader :row="row" />
  <div :key="route.path" class="page">
    <InstrumentNotices :row="row" />
    <slot />
  </div>
</template>
