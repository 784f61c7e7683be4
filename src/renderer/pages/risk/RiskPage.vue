<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { LONGEST_HORIZON, STANDARD_HORIZONS, STANDARD_LEVELS } from '../../../engine/risk/limits';
import type { RiskRequest } from '../../../engine/risk/types';
import { sideName } from '../../../format/losses';
import { CAP_NOTE } from '../../../reports/notes';
import { riskTable } from '../../../tables/forecast';
import type { InstrumentRow, HeldPosition } from '../../../workspace/types';
import DataTable from '../../components/DataTable.vue';
import OtherRiskFields from '../../components/OtherRiskFields.vue';
import PagePanel from '../../components/PagePanel.vue';
import QueryState from '../../components/QueryState.vue';
import { format } from '../../composables/appearance';
import { followingFit, useFigures } from '../../composables/instrument';
import { useQuery } from '../../composables/query';
import { useForm } from '../../forms/form';
import InstrumentBacktest from './InstrumentBacktest.vue';
import PositionFields from './PositionFields.vue';
import WhatIfPanel from './WhatIfPanel.vue';

const { row } = defineProps<{ row: InstrumentRow }>();

const { figures } = useFigures(() => row);

const form = useForm();
const otherLevel = ref<number | null>(null);
const otherHorizon = ref<number | null>(null);

/** The side can be chosen before there is a position to store it with. */
const side = ref<HeldPosition['side']>('long');
watch(
  () => row.position?.side,
  (stored) => (side.value = stored ?? side.value),
  { immediate: true },
);

function including(standard: number[], other: number | null): number[] {
  return [...new Set([...standard, other ?? standard[0]])].sort((a, b) => a - b);
}

const riskRequest = computed<RiskRequest>(() => ({
  levels: including(STANDARD_LEVELS, otherLevel.value),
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
      <OtherRiskFields
        v-model:horizon="otherHorizon"
        v-model:level="otherLevel"
        :period="figures.period.noun"
        :longest="LONGEST_HORIZON"
      />
    </div>
    <div class="stack figures">
      <QueryState :query="risk" :form="form" doing="Simulating the losses" />
      <DataTable
        v-if="risk.data"
        :table="riskTable(risk.data, { ...row, currency: row.position?.currency })"
        label="VaR and ES"
        :aria-busy="risk.loading"
      />
      <p v-if="risk.data?.some(({ share }) => share?.capped)" class="muted small">{{ CAP_NOTE }}</p>
    </div>
  </PagePanel>
  <InstrumentBacktest :row="row" :side="side" />
  <WhatIfPanel :row="row" :request="riskRequest" :before="risk.loading ? null : risk.data" />
</template>

<style scoped>
/* The height of the usual table, so that the page holds still while it is calculated. */
.figures {
  min-height: 196px;
}
</style>
