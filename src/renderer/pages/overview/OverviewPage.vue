<script lang="ts">
// Outside the component, so that the order outlives a visit to another page.
const sort = ref({ id: 'name', descending: false });
</script>

<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue';
import { useRouter } from 'vue-router';
import type { InstrumentRow } from '../../../workspace/types';
import EmptyState from '../../components/EmptyState.vue';
import SegmentedInput from '../../components/SegmentedInput.vue';
import TermHelp from '../../components/TermHelp.vue';
import UnitSwitch from '../../components/UnitSwitch.vue';
import { format } from '../../composables/appearance';
import { itemAfterKey, useVirtualRows } from '../../composables/virtual-rows';
import { useInstruments } from '../../stores/instruments';
import { useSettings } from '../../stores/settings';
import { fitColumns, overviewColumns, sortRows, type Column } from './columns';
import OverviewRow from './OverviewRow.vue';

const SIZES = { rowHeight: 36, headerHeight: 44 };
const instruments = useInstruments();
const settings = useSettings();
const router = useRouter();

const filter = ref<'all' | 'attention'>('all');
const troubled = computed(() => instruments.rows.filter((row) => row.status !== 'fresh' || !row.converged));
const filters = computed(
  () =>
    [
      ['all', `All ${format.value.integer(instruments.rows.length)}`],
      ['attention', `Need attention ${format.value.integer(troubled.value.length)}`],
    ] as const,
);

const allColumns = computed(() => overviewColumns(settings.unit, instruments.rows));
const rows = computed(() => {
  const column = allColumns.value.find(({ id }) => id === sort.value.id) ?? allColumns.value[0];
  const shown = filter.value === 'all' ? instruments.rows : troubled.value;
  return sortRows(shown, column, sort.value.descending, format.value.locale);
});

const scroller = useTemplateRef('scroller');
const { visible, before, after, width, reveal } = useVirtualRows(scroller, () => rows.value, SIZES);
const columns = computed(() => fitColumns(allColumns.value, width.value));
const activeRow = computed(() => visible.value.find(({ item }) => item === instruments.selected));

function sortBy({ id, numeric = false }: Column): void {
  sort.value = { id, descending: sort.value.id === id ? !sort.value.descending : numeric };
}

function open(row: InstrumentRow): void {
  instruments.select(row.id);
  void router.push('/forecast');
}

function onKey(event: KeyboardEvent): void {
  const index = rows.value.findIndex((row) => row === instruments.selected);
  if (event.key === 'Enter' && index >= 0) return open(rows.value[index]);
  const next = itemAfterKey(event, rows.value, index);
  if (!next) return;
  instruments.select(next.id);
  reveal(rows.value.indexOf(next));
}
</script>

<template>
  <div class="page">
    <div class="row">
      <h1 class="grow">Overview</h1>
      <SegmentedInput v-model="filter" label="Instruments shown" :options="filters" />
      <UnitSwitch />
    </div>
    <div ref="scroller" class="scroller">
      <table
        class="data-table sticky"
        role="grid"
        tabindex="0"
        aria-label="Next-day volatility and risk by instrument"
        :aria-rowcount="rows.length + 1"
        :aria-activedescendant="activeRow && `overview-${activeRow.item.id}`"
        @keydown.self="onKey"
      >
        <thead>
          <tr aria-rowindex="1" :style="{ height: `${SIZES.headerHeight}px` }">
            <th
              v-for="column in columns"
              :key="column.id"
              :class="[column.id, { num: column.numeric }]"
              :style="{ width: column.width && `${column.width}px` }"
              :aria-sort="sort.id === column.id ? (sort.descending ? 'descending' : 'ascending') : undefined"
            >
              <button v-if="column.sortValue" class="bare strong" @click="sortBy(column)">
                {{ column.title }}
              </button>
              <span v-else class="strong">{{ column.title }}</span>
              <div class="unit">
                <TermHelp v-if="column.term" :term="column.term">{{ column.unit }}</TermHelp>
                <template v-else>{{ column.unit }}</template>
              </div>
            </th>
          </tr>
        </thead>
        <tbody>
          <tr aria-hidden="true" :style="{ height: before }" />
          <!-- Rows are reused as the list scrolls, which is cheaper than making new ones. -->
          <OverviewRow
            v-for="{ item, index } in visible"
            :id="`overview-${item.id}`"
            :key="index % visible.length"
            :row="item"
            :columns="columns"
            :class="{ current: item === instruments.selected }"
            :style="{ height: `${SIZES.rowHeight}px` }"
            :aria-rowindex="index + 2"
            :aria-selected="item === instruments.selected"
            @click="open(item)"
          />
          <tr aria-hidden="true" :style="{ height: after }" />
        </tbody>
      </table>
      <EmptyState v-if="rows.length === 0"
        >No instrument is stale, has failed or carries a warning.</EmptyState
      >
    </div>
  </div>
</template>

<style scoped>
.scroller {
  position: relative;
  flex: 1 1 0;
  overflow: auto;
  overflow-anchor: none;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--panel);
}
.scroller:has(table:focus-visible) {
  outline: 2px solid var(--primary);
}
table {
  table-layout: fixed;
  outline: none;
}
table :deep(tr > *) {
  padding-inline: 6px;
}
table :deep(tr > :not(.num)) {
  padding-left: 12px;
}
.unit {
  min-height: 16px;
  font-size: 11px;
}
th[aria-sort] {
  color: var(--primary);
}
th[aria-sort='ascending'] button::after {
  content: ' ↑' / '';
}
th[aria-sort='descending'] button::after {
  content: ' ↓' / '';
}
</style>
