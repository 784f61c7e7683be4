<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import { measureOf } from '../../../format';
import { heldSide } from '../../../tables/instruments';
import type { InstrumentId, InstrumentRow } from '../../../workspace/types';
import TermHelp from '../../components/TermHelp.vue';
import { itemAfterKey, useVirtualRows } from '../../composables/virtual-rows';
import { useInstruments } from '../../stores/instruments';
import { widestRow, type OverviewColumn, useFittingColumns } from './columns';
import OverviewCell from './OverviewCell.vue';

const { rows, columns } = defineProps<{ rows: InstrumentRow[]; columns: OverviewColumn[] }>();
const sort = defineModel<{ id: string; descending: boolean }>('sort', { required: true });
const ticks = defineModel<ReadonlySet<InstrumentId>>('ticks', { required: true });
const emit = defineEmits<{ open: [row: InstrumentRow]; copy: [] }>();
const instruments = useInstruments();

const SIZES = { rowHeight: 36, headerHeight: 44 };
const scroller = useTemplateRef('scroller');
const { visible, before, after, width, reveal } = useVirtualRows(scroller, () => rows, SIZES);
const activeRow = computed(() => visible.value.find(({ item }) => item === instruments.selected));

const widest = computed(() =>
  Object.fromEntries(columns.map((column) => [column.id, widestRow(instruments.rows, column)])),
);
const shown = useFittingColumns(
  scroller,
  () => columns,
  () =>
    `${width.value} ${columns.map(({ id, detail, text, size }) => [detail, text?.(widest.value[id]).length ?? size?.(widest.value[id])])}`,
  () => visible.value,
);

const UNDER: Record<string, string | undefined> = { name: 'model', var: 'money' };

function secondLine(id: string, row: InstrumentRow): string | undefined {
  if (id === 'date') return row.daysPerYear < 100 ? measureOf(row).period.adjective : undefined;
  const moved = columns.find((column) => column.id === UNDER[id] && !shown.value.includes(column));
  const text = moved && moved.value?.(row) !== null ? moved.text?.(row) : undefined;
  const side = id === 'var' && heldSide(row) !== 'long' ? heldSide(row) : undefined;
  return [side, text].filter(Boolean).join(' ') || undefined;
}

function sortBy({ id, numeric = false }: OverviewColumn): void {
  sort.value = { id, descending: sort.value.id === id ? !sort.value.descending : numeric };
}

const tickedCount = computed(() => rows.filter(({ id }) => ticks.value.has(id)).length);
let lastTicked: InstrumentId | null = null;

function setTicks(some: InstrumentRow[], on: boolean): void {
  const next = new Set(ticks.value);
  for (const { id } of some) next[on ? 'add' : 'delete'](id);
  ticks.value = next;
}

/** With Shift, also every row back to the one that was ticked last. */
function toggle(index: number, { shiftKey }: { shiftKey: boolean }): void {
  const anchor = shiftKey ? rows.findIndex(({ id }) => id === lastTicked) : -1;
  const from = anchor < 0 ? index : anchor;
  setTicks(rows.slice(Math.min(from, index), Math.max(from, index) + 1), !ticks.value.has(rows[index].id));
  lastTicked = rows[index].id;
}

function onKey(event: KeyboardEvent): void {
  const index = rows.findIndex((row) => row === instruments.selected);
  const actions: Record<string, (() => unknown) | undefined> =
    event.ctrlKey || event.metaKey
      ? { a: () => setTicks(rows, true), c: () => emit('copy') }
      : {
          Enter: () => index >= 0 && emit('open', rows[index]),
          ' ': () => index >= 0 && toggle(index, event),
          Escape: () => setTicks(rows, false),
        };
  const action = actions[event.key];
  if (action) {
    event.preventDefault();
    return void action();
  }
  const next = itemAfterKey(event, rows, index);
  if (!next) return;
  instruments.select(next.id);
  reveal(rows.indexOf(next));
}
</script>

<template>
  <div ref="scroller" class="scroller">
    <table
      class="data-table sticky"
      role="grid"
      tabindex="0"
      aria-label="Volatility and risk by instrument"
      aria-multiselectable="true"
      :aria-rowcount="rows.length + 1"
      :aria-activedescendant="activeRow && `overview-${activeRow.item.id}`"
      @keydown.self="onKey"
    >
      <thead>
        <tr aria-rowindex="1" :style="{ height: `${SIZES.headerHeight}px` }">
          <td class="tick">
            <input
              type="checkbox"
              aria-label="Tick every row shown"
              :checked="tickedCount > 0 && tickedCount === rows.length"
              :indeterminate="tickedCount > 0 && tickedCount < rows.length"
              @change="setTicks(rows, tickedCount < rows.length)"
            />
          </td>
          <th
            v-for="column in shown"
            :key="column.id"
            :class="{ num: column.numeric }"
            :aria-sort="sort.id === column.id ? (sort.descending ? 'descending' : 'ascending') : undefined"
          >
            <button v-if="column.value" class="bare strong" @click="sortBy(column)">
              {{ column.label }}
            </button>
            <span v-else class="strong">{{ column.label }}</span>
            <div class="unit">
              <TermHelp :term="column.term">{{ column.detail }}</TermHelp>
            </div>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr aria-hidden="true" :style="{ height: before }" />
        <!-- Rows are reused as the list scrolls, which is cheaper than making new ones. -->
        <tr
          v-for="{ item, index } in visible"
          :id="`overview-${item.id}`"
          :key="index % visible.length"
          class="line"
          :class="{ current: item === instruments.selected }"
          :style="{ height: `${SIZES.rowHeight}px` }"
          :aria-rowindex="index + 2"
          :aria-selected="ticks.has(item.id)"
          @click="emit('open', item)"
        >
          <td class="tick" @click.stop="toggle(index, $event)">
            <input
              type="checkbox"
              tabindex="-1"
              :aria-label="`Tick ${item.name}`"
              :checked="ticks.has(item.id)"
            />
          </td>
          <OverviewCell
            v-for="column in shown"
            :key="column.id"
            :row="item"
            :column="column"
            :under="secondLine(column.id, item)"
          />
        </tr>
        <tr aria-hidden="true" :style="{ height: after }" />
      </tbody>
      <tfoot aria-hidden="true">
        <tr class="widest">
          <td class="tick" />
          <OverviewCell
            v-for="column in shown"
            :key="column.id"
            :row="widest[column.id]"
            :column="column"
            :under="secondLine(column.id, widest[UNDER[column.id] ?? column.id] ?? widest[column.id])"
          />
        </tr>
      </tfoot>
    </table>
    <slot />
  </div>
</template>

<style scoped>
.scroller {
  position: relative;
  flex: 1 1 0;
  overflow: auto;
  overflow-anchor: none;
}
.scroller:has(table:focus-visible) {
  outline: 2px solid var(--primary);
  outline-offset: -1px;
}
table {
  outline: none;
}
table :deep(tr > :not(.num, .tick)) {
  padding-left: 14px;
}
table .tick {
  width: 26px;
  padding: 0 0 0 12px;
  line-height: 0;
}
thead .tick {
  background: var(--panel);
}
.line {
  cursor: pointer;
}
.line:hover,
.line[aria-selected='true'] {
  background: var(--raised);
}
/* Takes no height, yet counts in the width of its columns. */
.widest {
  visibility: collapse;
}
.unit {
  min-height: 16px;
  font-size: 11px;
}
th[aria-sort] {
  color: var(--primary);
}
/* Out of the flow, so that sorting moves no column. */
th[aria-sort] button::after {
  content: '↑' / '';
  position: absolute;
  margin-left: 2px;
}
th[aria-sort='descending'] button::after {
  content: '↓' / '';
}
</style>
