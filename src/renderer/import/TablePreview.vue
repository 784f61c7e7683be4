<script setup lang="ts">
import { computed, onMounted, ref } from 'vue';
import type { ReadOptions, TablePreview } from '../../imports/types';
import { format } from '../composables/appearance';

const { table, options } = defineProps<{ table: TablePreview; options: ReadOptions }>();
const emit = defineEmits<{ change: [options: ReadOptions] }>();

type Column = TablePreview['columns'][number];

const shown = computed(() => table.columns.slice(0, table.rows[0].cells.length));
/** A wide table's thousand cells would hold the window up, so those out of sight follow a frame later. */
const drawnRows = ref(10);
onMounted(() => requestAnimationFrame(() => setTimeout(() => (drawnRows.value = Infinity))));
/** The user's own ticks count at once, before the file has been read again with them. */
const ticked = computed(() => {
  const detected = (wanted: Column['use']): string[] =>
    table.columns.filter(({ use }) => use === wanted).map(({ heading }) => heading);
  return { value: options.columns ?? detected('value'), name: options.nameColumns ?? detected('name') };
});
const extent = computed(() => {
  const { count, integer } = format.value;
  const sheet = table.sheet === null ? '' : `Sheet ${table.sheet}: `;
  const cut =
    shown.value.length < table.columns.length
      ? `, of which the first ${integer(shown.value.length)} are shown`
      : '';
  return `${sheet}${count(table.rowCount, 'row')} and ${count(table.columns.length, 'column')}${cut}.`;
});

/** A column of numbers can be a series; one of text can tell the instruments of a long table apart. */
const useOf = (column: Column): 'value' | 'name' =>
  column.numeric && column.use !== 'name' ? 'value' : 'name';

const isTicked = (column: Column): boolean => ticked.value[useOf(column)].includes(column.heading);

/** Something has to be read, so another column is ticked before the last one is let go. */
function keepLast(column: Column, event: Event): void {
  if (ticked.value.value.every((heading) => heading === column.heading) && isTicked(column))
    event.preventDefault();
}

function toggle(column: Column): void {
  const use = useOf(column);
  const others = ticked.value[use].filter((heading) => heading !== column.heading);
  const headings = isTicked(column) ? others : [...others, column.heading];
  emit('change', { ...options, [use === 'value' ? 'columns' : 'nameColumns']: headings });
}
</script>

<template>
  <div class="preview">
    <div class="scroller boxed" role="region" aria-label="The top of the table" tabindex="0">
      <table class="data-table sticky" :style="{ maxWidth: `${44 + 170 * shown.length}px` }">
        <thead>
          <tr>
            <th scope="col" class="num line">{{ table.sheet === null ? 'Line' : 'Row' }}</th>
            <th
              v-for="column in shown"
              :key="column.heading"
              scope="col"
              :class="[column.use, { num: column.numeric }]"
            >
              <template v-if="column.use === 'date'">Dates</template>
              <label v-else class="choice">
                <input
                  type="checkbox"
                  :checked="isTicked(column)"
                  :aria-label="`Read ${useOf(column)}s from ${column.heading}`"
                  @click="keepLast(column, $event)"
                  @change="toggle(column)"
                />{{ useOf(column) === 'value' ? 'Values' : 'Names' }}
              </label>
            </th>
          </tr>
        </thead>
        <tbody>
          <tr
            v-for="{ line, isData, cells } in table.rows.slice(0, drawnRows)"
            :key="line"
            :class="{ heading: !isData }"
          >
            <th scope="row" class="num line muted">{{ line }}</th>
            <td v-for="(column, index) in shown" :key="index" :class="[column.use, { num: column.numeric }]">
              {{ cells[index] }}
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <p class="muted small">{{ extent }} The shaded columns are read.</p>
  </div>
</template>

<style scoped>
.preview {
  display: flex;
  flex: 1 0 130px;
  flex-direction: column;
  gap: 4px;
  min-height: 0;
}
.scroller {
  flex: 1 1 0;
  overflow: auto;
}
.data-table tbody :is(th, td) {
  height: 22px;
  padding-block: 0;
  font-size: 12px;
}
.line {
  width: 44px;
}
td.unused {
  color: var(--muted);
}
.data-table :is(.date, .name, .value):is(th, td) {
  background: var(--primary-soft);
  color: var(--text);
}
.data-table .heading td {
  font-weight: 600;
}
</style>
