<script setup lang="ts">
import { LARGEST_RISE } from '../../../engine/risk/limits';
import type { RiskDetail } from '../../../engine/risk/types';
import { riskTable } from '../../../tables/forecast';
import type { InstrumentRow } from '../../../workspace/types';
import DataTable from '../../components/DataTable.vue';

defineProps<{ risk: RiskDetail[]; row: InstrumentRow }>();
</script>

<template>
  <div>
    <DataTable :table="riskTable(risk, { ...row, currency: row.position?.currency })" label="VaR and ES" />
    <p v-if="risk.some(({ share }) => share?.capped)" class="muted small">
      Capped: a short’s loss has no limit, so it is counted only until the price has risen
      {{ LARGEST_RISE }}-fold. The true loss on those lines can be greater.
    </p>
  </div>
</template>
