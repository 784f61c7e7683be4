<script setup lang="ts">
import { useRoute, useRouter } from 'vue-router';
import type { InstrumentRow } from '../../../workspace/types';
import TabbedPage from '../../components/TabbedPage.vue';
import { providePeriod } from '../../composables/period';
import InstrumentHeader from './InstrumentHeader.vue';
import InstrumentNotices from './InstrumentNotices.vue';
import { INSTRUMENT_TABS } from './tabs';

const { row } = defineProps<{ row: InstrumentRow }>();
providePeriod(() => row);
const [route, router] = [useRoute(), useRouter()];
</script>

<template>
  <TabbedPage
    label="Parts of the instrument"
    :tabs="INSTRUMENT_TABS"
    :model-value="route.meta.page ?? 'forecast'"
    @update:model-value="router.push(`/${$event}`)"
  >
    <template #header><InstrumentHeader :row="row" /></template>
    <InstrumentNotices :row="row" />
    <slot />
  </TabbedPage>
</template>
