<script setup lang="ts">
import { modelStroke } from '../../../charts';
import type { RankedModel } from '../../../engine/comparison/types';
import { rankingTable } from '../../../tables/checks';
import type { InstrumentRow } from '../../../workspace/types';
import DataTable from '../../components/DataTable.vue';
import { chartStyle } from '../../composables/appearance';
import { useSettings } from '../../stores/settings';
import AdoptButton from './AdoptButton.vue';

defineProps<{ row: InstrumentRow; ranked: RankedModel[] }>();
const settings = useSettings();

function swatch({ model }: RankedModel): string {
  const { colour, dash } = modelStroke(model, chartStyle.value.palette);
  return `2px ${dash} ${colour}`;
}
</script>

<template>
  <DataTable :table="rankingTable(ranked, row, settings.unit)" label="Candidates">
    <template #name="{ row: candidate, text }"
      ><span class="swatch" :style="{ borderTop: swatch(candidate) }" />{{ text }}</template
    >
    <template #action="{ row: { model } }"><AdoptButton :row="row" :model="model" /></template>
  </DataTable>
</template>

<style scoped>
.swatch {
  display: inline-block;
  width: 16px;
  margin-right: 6px;
  vertical-align: middle;
}
</style>
