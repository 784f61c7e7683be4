<script setup lang="ts" generic="Row">
import { computed } from 'vue';
import { cellOf, isNumeric, scaleOf, type Column, type Table } from '../../tables/table';
import { localWriter } from '../../tables/writer';
import { format } from '../composables/appearance';
import SignedBar from './SignedBar.vue';
import StatusTag from './StatusTag.vue';

/** One cell of a declared table. The slot stands in place of its text. */
const { table, column, row } = defineProps<{
  table: Table<Row>;
  column: Column<Row>;
  row: Row;
  isHeading?: boolean;
  /** The scale of the column's bars. */
  extent?: [number, number];
}>();

const cell = computed(() => cellOf(column, row, localWriter(format.value, scaleOf(table, row))));
const isFigure = computed(() => isNumeric(column));
</script>

<template>
  <component
    :is="isHeading ? 'th' : 'td'"
    :scope="isHeading ? 'row' : undefined"
    :class="[
      column.emphasis,
      { against: column.isAgainst?.(row) },
      isFigure ? 'num' : column.wraps ? 'wrap' : cell.text && 'ellipsis',
    ]"
    :style="cell.indent ? { paddingLeft: `${8 + 16 * cell.indent}px` } : undefined"
    :title="column.unit === 'text' && !column.wraps ? `${cell.text} ${cell.note}`.trim() : undefined"
  >
    <slot v-if="!isFigure" :text="cell.text">{{ cell.text }}</slot>
    <template v-for="{ text, tone } in cell.tags" :key="text">
      {{ ' ' }}<StatusTag :tone="tone">{{ text }}</StatusTag>
    </template>
    <span v-if="isFigure" :class="{ figure: cell.tags.length > 0 }"
      >{{ cell.tags.length > 0 ? ' ' : '' }}{{ cell.text }}</span
    >
    <span v-if="cell.note" class="muted small">{{ ` ${cell.note}` }}</span>
  </component>
  <td v-if="extent" aria-hidden="true">
    <SignedBar :value="Number(column.value(row))" :among="extent" :pnl="column.bar === 'pnl'" />
  </td>
</template>

<style scoped>
.data-table .against {
  color: var(--warning);
  font-weight: 600;
}
/* Under a name that opens its row. */
th:has([aria-expanded]) > .small {
  display: block;
  padding-left: 18px;
}
.figure {
  display: inline-block;
  min-width: 2.8em;
  margin-left: 4px;
}
</style>
