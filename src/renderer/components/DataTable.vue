<script setup lang="ts" generic="Row">
import { computed, useTemplateRef, reactive } from 'vue';
import {
  cellOf,
  columnsFor,
  extentOf,
  isNumeric,
  scaleOf,
  type Column,
  type Table,
} from '../../tables/table';
import { localWriter } from '../../tables/writer';
import { format } from '../composables/appearance';
import { useVirtualRows } from '../composables/virtual-rows';
import AppIcon from './AppIcon.vue';
import DataCell from './DataCell.vue';
import TermHelp from './TermHelp.vue';

/** Renders a table declared in `src/tables`. One that `scrolls` may be of any length, and stays within its box. */
const { table, scrolls, open, even } = defineProps<{
  table: Table<Row>;
  label: string;
  scrolls?: boolean;
  /** The most that a table which scrolls may take, as a CSS length. */
  height?: string;
  /** The columns of a table that scrolls share its width, however long their text. */
  even?: boolean;
  /** Whether the details are open at first. */
  open?: boolean;
}>();
defineSlots<{
  /** In place of the text of a row's first cell. */
  name?: (props: { row: Row; text: string }) => unknown;
  /** A last cell, for a row's buttons. */
  action?: (props: { row: Row }) => unknown;
  /** What a row opens to show, when its first cell is pressed. */
  detail?: (props: { row: Row }) => unknown;
  /** Further rows. */
  default?: () => unknown;
}>();

const ROW_HEIGHT = 28;
const ROWS_MEASURED = 60;
const MOST_LETTERS = 34;

const columns = computed(() => columnsFor(table, 'window'));
const extents = computed(() =>
  columns.value.map(({ bar, value }) => bar && extentOf(table.rows.map((row) => Number(value(row))))),
);
const toggled = reactive(new Set<number>());
const isOpen = (index: number): boolean => toggled.has(index) !== open;

const scroller = useTemplateRef('scroller');
const virtual = useVirtualRows(scroller, () => table.rows, { rowHeight: ROW_HEIGHT });
const lines = computed(() =>
  scrolls ? virtual.visible.value : table.rows.map((item, index) => ({ item, index })),
);

/** A table that scrolls has only some of its rows in the page, and its columns must not move as they change. */
function widthOf(column: Column<Row>): string {
  const lengths = table.rows.slice(0, ROWS_MEASURED).map((row) => {
    const { text, note, tags, indent } = cellOf(column, row, localWriter(format.value, scaleOf(table, row)));
    return tags.reduce((sum, tag) => sum + tag.text.length + 2, text.length + note.length + 2 * indent);
  });
  return `${Math.min(MOST_LETTERS, Math.max(0.85 * column.label.length, ...lengths)) + 3}ch`;
}
const widths = computed(() => (scrolls && !even ? columns.value.map(widthOf) : []));
</script>

<template>
  <div
    ref="scroller"
    class="scroller"
    :class="{ scrolls }"
    :style="scrolls ? { maxHeight: height ?? 'max(280px, 30vh)' } : undefined"
    :tabindex="scrolls ? 0 : undefined"
    role="group"
    :aria-label="label"
  >
    <table
      class="data-table"
      :class="{ sticky: scrolls }"
      :aria-rowcount="scrolls ? table.rows.length + 1 : undefined"
    >
      <thead>
        <tr aria-rowindex="1">
          <template v-for="(column, at) in columns" :key="at">
            <th :class="{ num: isNumeric(column), wrap: !scrolls }" :style="{ width: widths[at] }">
              <TermHelp :term="column.term">{{ column.label }}</TermHelp>
            </th>
            <td v-if="column.bar" class="bar" aria-hidden="true" />
          </template>
          <th v-if="$slots.action" class="action"><span class="visually-hidden">Action</span></th>
        </tr>
      </thead>
      <tbody>
        <tr v-if="scrolls" aria-hidden="true" :style="{ height: virtual.before.value }" />
        <template v-for="{ item, index } in lines" :key="index"
          ><tr :aria-rowindex="index + 2" :class="{ current: table.current?.(item) }">
            <DataCell
              v-for="(column, at) in columns"
              :key="at"
              :table="table"
              :column="column"
              :row="item"
              :is-heading="at === 0"
              :extent="extents[at]"
            >
              <template v-if="at === 0" #default="{ text }">
                <button
                  v-if="$slots.detail"
                  class="bare opener"
                  :aria-expanded="isOpen(index)"
                  @click="toggled.delete(index) || toggled.add(index)"
                >
                  <AppIcon name="later" />{{ text }}
                </button>
                <slot v-else name="name" :row="item" :text="text">{{ text }}</slot>
              </template>
            </DataCell>
            <td v-if="$slots.action" class="num"><slot name="action" :row="item" /></td>
          </tr>
          <tr v-if="$slots.detail && isOpen(index)">
            <td class="wrap detail" :colspan="columns.length + 1"><slot name="detail" :row="item" /></td></tr
        ></template>
        <tr v-if="scrolls" aria-hidden="true" :style="{ height: virtual.after.value }" />
        <slot />
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.scroller {
  position: relative;
  overflow: auto;
  overflow-anchor: none;
}
.scrolls table {
  table-layout: fixed;
}
.data-table thead th {
  overflow-wrap: normal;
}
.bar {
  width: 100px;
  background: var(--panel);
}
.action {
  width: 84px;
}
.opener {
  text-align: left;
}
.opener .icon {
  margin-right: 4px;
  vertical-align: -2px;
}
.opener[aria-expanded='true'] .icon {
  rotate: 90deg;
}
.data-table .detail {
  padding: 0 0 10px 18px;
}
</style>
