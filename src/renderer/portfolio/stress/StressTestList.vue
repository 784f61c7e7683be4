<script setup lang="ts" generic="Test extends TitledTest">
import type { BookRisk } from '../../../engine/portfolio/types';
import { stressNotes } from '../../../format/book';
import { bookScale, stressTable, type TitledTest } from '../../../tables/book';
import { type PnlPart, pnlTable } from '../../../tables/run';
import type { Table } from '../../../tables/table';
import DataTable from '../../components/DataTable.vue';
import { format } from '../../composables/appearance';

/** Each opens to show the positions that made or lost most. The slot adds to that. */
const { risk } = defineProps<{ risk: BookRisk; tests: Test[]; open?: boolean }>();

function positionsOf({ largest }: Test): Table<PnlPart> {
  const parts = largest.map(({ instrument: name, profit }) => ({ name, profit }));
  return pnlTable('Position', parts, bookScale(risk));
}
</script>

<template>
  <DataTable :table="stressTable(risk, tests)" label="Stress tests" :open="open">
    <template #detail="{ row }">
      <div class="stack small">
        <DataTable :table="positionsOf(row)" label="Positions that made or lost most" />
        <p v-for="note in stressNotes(format, row)" :key="note" class="muted">{{ note }}</p>
        <slot :test="row" />
      </div>
    </template>
  </DataTable>
</template>
