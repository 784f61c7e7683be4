<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { LONGEST_HORIZON, STANDARD_HORIZONS, STANDARD_LEVELS } from '../../../engine/risk/limits';
import type { RiskRequest } from '../../../engine/risk/types';
import { sideName } from '../../../format/losses';
import type { InstrumentRow, Position } from '../../../workspace/types';
import FormField from '../../components/FormField.vue';
import NumberInput from '../../components/NumberInput.vue';
import PagePanel from '../../components/PagePanel.vue';
import QueryState from '../../components/QueryState.vue';
import { format } from '../../composables/appearance';
import { followingFit, useFigures } from '../../composables/instrument';
import { useQuery } from '../../composables/query';
import { useForm } from '../../forms/form';
import InstrumentBacktest from './InstrumentBacktest.vue';
import PositionFields from './PositionFields.vue';
import RiskTable from './RiskTable.vue';
import WhatIfPanel from './WhatIfPanel.vue';

const { row } = defineProps<{ row: InstrumentRow }>();

const { figures } = useFigures(() => row);

const form = useForm();
const otherLevelPercent = ref<number | null>(null);
const otherHorizon = ref<number | null>(null);

/** The side can be chosen before there is a position to store it with. */
const side = ref<Position['side']>('long');
watch(
  () => row.position?.side,
  (stored) => (side.value = stored ?? side.value),
  { immediate: true },
);

function including(standard: number[], other: number | null): number[] {
  return [...new Set([...standard, other ?? standard[0]])].sort((a, b) => a - b);
}

const riskRequest = computed<RiskRequest>(() => ({
  // Rounded, since 99.9 / 100 is not quite 0.999.
  levels: including(
    STANDARD_LEVELS,
    otherLevelPercent.value && Number((otherLevelPercent.value / 100).toFixed(10)),
  ),
  horizons: including(STANDARD_HORIZONS, otherHorizon.value),
  side: side.value,
  position: row.position?.value ?? null,
}));
const risk = useQuery(
  'analysis.risk',
  () => (form.isValid ? { id: row.id, request: riskRequest.value } : null),
  followingFit(() => row),
);
const note = computed(() => {
  const asOf = row.lastDate ? `, as of ${format.value.date(row.lastDate)}` : '';
  const { isLevel, unit } = figures.value;
  return isLevel
    ? `The move against you ${sideName(side.value, true)}, in ${unit === 'bp' ? 'basis points' : unit}${asOf}`
    : `Losses as a share of a ${side.value} position${asOf}`;
});
</script>

<template>
  <PagePanel title="Value-at-risk and expected shortfall" :note="note">
    <div class="fields">
      <PositionFields v-model:side="side" :row="row" />
      <span class="grow" />
      <FormField label="Another confidence level, %" class="narrow">
        <NumberInput
          v-model="otherLevelPercent"
          unit="percent"
          :min="50.01"
          :max="99.99"
          :placeholder="`e.g. ${format.plain(99.5)}`"
        />
      </FormField>
      <FormField :label="`Another horizon, ${figures.period.noun}s`" class="narrow">
        <NumberInput v-model="otherHorizon" :min="1" :max="LONGEST_HORIZON" integer placeholder="e.g. 20" />
      </FormField>
    </div>
    <div class="stack figures">
      <QueryState :query="risk" :form="form" doing="Simulating the losses" />
      <RiskTable v-if="risk.data" :risk="risk.data" :row="row" :aria-busy="risk.loading" />
    </div>
  </PagePanel>
  <InstrumentBacktest :row="row" :side="side" />
  <WhatIfPanel :row="row" :request="riskRequest" :before="risk.loading ? null : risk.data" />
</template>

<style scoped>
.narrow {
  width: 170px;
}
/* The height of the usual table, so that the page holds still while it is calculated. */
.figures {
  min-height: 196px;
}
</style>
