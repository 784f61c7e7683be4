<script setup lang="ts">
import { computed } from 'vue';
import type { Agreement } from '../../../engine/posterior/types';
import type { Fit } from '../../../engine/summary/types';
import { parameterTable } from '../../../tables/forecast';
import DataTable from '../../components/DataTable.vue';
import ParameterName from '../../components/ParameterName.vue';
import TermHelp from '../../components/TermHelp.vue';
import { format } from '../../composables/appearance';
import { describeRange } from '../../wording';

const { fit, agreement } = defineProps<{ fit: Fit; agreement: Agreement | null }>();

const persistence = computed(() => fit.forecast.persistence);
const table = computed(() => {
  const declared = parameterTable(fit);
  const accuracy = (name: string): number =>
    (agreement?.parameters.find((parameter) => parameter.name === name)?.accuracy ?? NaN) / 100;
  declared.columns.push(
    agreement && { label: 'Accuracy', unit: 'share', value: ({ name }) => accuracy(name), term: 'accuracy' },
  );
  return declared;
});
</script>

<template>
  <DataTable :table="table" label="Parameters">
    <template #name="{ row }"><ParameterName :model="fit.model" :name="row.name" /></template>
    <tr>
      <th scope="row"><TermHelp term="persistence">Persistence</TermHelp></th>
      <td class="num strong">{{ format.significant(persistence.mean) }}</td>
      <td />
      <td v-if="persistence.q05 === persistence.q95" class="num muted">Fixed</td>
      <td v-else class="num">{{ describeRange(persistence.q05, persistence.q95, format.significant) }}</td>
      <td v-if="agreement" />
    </tr>
  </DataTable>
</template>
