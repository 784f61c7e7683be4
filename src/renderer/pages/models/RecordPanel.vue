<script setup lang="ts">
import { computed } from 'vue';
import type { ForecastRecord, RecordScore } from '../../../engine/comparison/types';
import { capitalised } from '../../../text';
import type { InstrumentRow } from '../../../workspace/types';
import NoticeBox from '../../components/NoticeBox.vue';
import PagePanel from '../../components/PagePanel.vue';
import StatusTag from '../../components/StatusTag.vue';
import TermHelp from '../../components/TermHelp.vue';
import { format } from '../../composables/appearance';
import { useFigures } from '../../composables/instrument';
import { say } from '../../wording';
import AdoptButton from './AdoptButton.vue';
import { isSameModel, rankRecord } from './ranking';

/** The slot stands in for a record that has not come. */
const { row, record, all } = defineProps<{
  row: InstrumentRow;
  record?: ForecastRecord | null;
  all: boolean;
}>();
const { figures } = useFigures(() => row);

const STANDINGS: Record<RecordScore['standing'], { label: string; tone: 'good' | 'neutral' | 'warning' }> = {
  best: { label: 'Best', tone: 'good' },
  noise: { label: 'Noise', tone: 'neutral' },
  worse: { label: 'Worse', tone: 'warning' },
};

const lines = computed(() => (record ? rankRecord(record, row.model, all) : []));
const note = computed(() => {
  if (!record) return undefined;
  const { count, date } = format.value;
  const dates = record.firstDate ? `, ${date(record.firstDate)} to ${date(record.lastDate)}` : '';
  return `${count(record.forecasts, 'past forecast')} each${dates}`;
});
</script>

<template>
  <PagePanel title="Record out of sample" term="record" :note="note">
    <template #actions><slot name="actions" /></template>
    <slot />
    <template v-if="record">
      <NoticeBox kind="info">{{ say(record.verdict) }}</NoticeBox>
      <table class="data-table">
        <thead>
          <tr>
            <th>Forecaster</th>
            <th v-for="horizon in record.horizons" :key="horizon" class="num">
              {{ figures.ahead(horizon) }}
            </th>
            <th class="num"><span class="visually-hidden">Use</span></th>
          </tr>
        </thead>
        <tbody>
          <tr
            v-for="{ label, model, scores } in lines"
            :key="label"
            :class="{ current: model && isSameModel(model, row.model) }"
          >
            <th scope="row" class="wrap">
              <TermHelp :term="model ? undefined : 'yardstick'">{{ capitalised(label) }}</TermHelp>
            </th>
            <td v-for="{ horizon, ratio, standing } in scores" :key="horizon" class="num">
              <span :class="{ strong: standing === 'best' }">{{ format.number(ratio) }}</span>
              {{ ' ' }}
              <StatusTag :tone="STANDINGS[standing].tone" class="standing">{{
                STANDINGS[standing].label
              }}</StatusTag>
            </td>
            <td class="num"><AdoptButton v-if="model" :row="row" :model="model" /></td>
          </tr>
        </tbody>
      </table>
      <p class="muted small">
        Each figure is the forecaster’s loss over the baseline’s, so under 1 is better. Noise: its gap to the
        best is no more than chance would make. Worse: the gap is real.
      </p>
    </template>
    <p v-else-if="record === null" class="muted">
      The history is too short to test forecasts on days that they had not seen.
    </p>
  </PagePanel>
</template>

<style scoped>
.standing {
  justify-content: center;
  width: 48px;
  margin-left: 2px;
}
</style>
