<script setup lang="ts">
import { computed } from 'vue';
import { rankRecord } from '../../../engine/comparison/ranking';
import type { ForecastRecord } from '../../../engine/comparison/types';
import { PERFORMANCE_NOTE, performanceTable } from '../../../tables/checks';
import type { InstrumentRow } from '../../../workspace/types';
import DataTable from '../../components/DataTable.vue';
import NoticeBox from '../../components/NoticeBox.vue';
import PagePanel from '../../components/PagePanel.vue';
import { format } from '../../composables/appearance';
import { say } from '../../wording';
import AdoptButton from './AdoptButton.vue';

/** The slot stands in for a record that has not come. */
const { row, record, all } = defineProps<{
  row: InstrumentRow;
  record?: ForecastRecord | null;
  all: boolean;
}>();

const lines = computed(() => (record ? rankRecord(record, row.model, all) : []));
const note = computed(() => {
  if (!record) return undefined;
  const { count, date } = format.value;
  const dates = record.firstDate ? `, ${date(record.firstDate)} to ${date(record.lastDate)}` : '';
  return `${count(record.forecasts, 'past forecast')} each${dates}`;
});
</script>

<template>
  <PagePanel title="Out-of-sample performance" term="record" :note="note">
    <template #actions><slot name="actions" /></template>
    <slot />
    <template v-if="record">
      <NoticeBox kind="info">{{ say(record.verdict) }}</NoticeBox>
      <DataTable :table="performanceTable(record, row, lines)" label="Loss ratios by horizon">
        <template #action="{ row: { model } }"
          ><AdoptButton v-if="model" :row="row" :model="model" /></template
      ></DataTable>
      <p class="muted small">
        {{ PERFORMANCE_NOTE }}
      </p>
    </template>
    <p v-else-if="record === null" class="muted">
      The history is too short to test forecasts on prices that they had not seen.
    </p>
  </PagePanel>
</template>
