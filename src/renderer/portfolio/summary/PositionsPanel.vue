<script setup lang="ts">
import { computed, ref } from 'vue';
import type { PositionRisk } from '../../../engine/portfolio/types';
import { positionTable } from '../../../tables/positions';
import type { BookDetail } from '../../../workspace/books/types';
import DataTable from '../../components/DataTable.vue';
import PagePanel from '../../components/PagePanel.vue';
import SelectInput from '../../components/SelectInput.vue';
import { format } from '../../composables/appearance';
import { sortRows } from '../../sorting';

const { book } = defineProps<{ book: BookDetail }>();

interface Order {
  by: (position: PositionRisk) => number | string | null;
  ascending?: true;
}

const ORDERS: Record<string, Order> = {
  'Largest component VaR first': { by: ({ contribution }) => contribution.var },
  'Largest hedge first': { by: ({ contribution }) => contribution.var, ascending: true },
  'Largest standalone VaR first': { by: ({ alone }) => alone.var },
  'Largest value first': { by: ({ value }) => value && Math.abs(value) },
  'By name': { by: ({ instrument, label }) => label ?? instrument, ascending: true },
  'By group': { by: ({ group }) => group, ascending: true },
};
const OPTIONS = Object.keys(ORDERS).map((name) => [name, name] as const);

const order = ref(OPTIONS[0][0]);
const search = ref('');

const shown = computed(() => {
  const wanted = search.value.trim().toLowerCase();
  const found = book.risk.positions.filter(({ instrument, label, group }) =>
    `${label ?? instrument}\n${group ?? ''}`.toLowerCase().includes(wanted),
  );
  const { by, ascending } = ORDERS[order.value];
  return sortRows(found, by, !ascending, format.value.locale);
});
</script>

<template>
  <PagePanel
    title="Positions"
    :note="search ? `${format.integer(shown.length)} of ${format.integer(book.row.positionCount)}` : ''"
  >
    <template #actions>
      <input v-model="search" type="search" aria-label="Find a position or a group" placeholder="Find" />
      <SelectInput v-model="order" aria-label="Order of the positions" :options="OPTIONS" />
    </template>
    <DataTable
      :table="positionTable(book.risk, shown)"
      label="Positions and their risk"
      height="max(370px, 45vh)"
      scrolls
    />
  </PagePanel>
</template>
