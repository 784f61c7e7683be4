<script setup lang="ts">
import { computed, ref } from 'vue';
import type {
  PositionField,
  PositionsOptions,
  PositionsPreview,
  RowKind,
} from '../../../imports/positions/types';
import SelectInput from '../../components/SelectInput.vue';
import { format } from '../../composables/appearance';
import { FIELD_LABELS, KINDS } from './labels';

/** A table of positions: what each row was taken for, and a menu over each column that says what it holds. */
const { preview, chosen = {} } = defineProps<{
  preview: PositionsPreview;
  chosen?: PositionsOptions['columns'];
}>();
const emit = defineEmits<{ columns: [columns: PositionsOptions['columns']] }>();

const FIELDS = Object.entries(FIELD_LABELS) as [PositionField, string][];

const counts = computed(() =>
  (Object.keys(KINDS) as RowKind[]).flatMap((kind) =>
    preview.counts[kind] ? { kind, count: preview.counts[kind] } : [],
  ),
);
const wanted = ref<RowKind | null>(null);
const filter = computed(() => (wanted.value && preview.counts[wanted.value] ? wanted.value : null));
/** A statement's other tables come last, so that the first rows in view are those under the headings. */
const rows = computed(() =>
  preview.rows
    .filter(({ kind }) => !filter.value || kind === filter.value)
    .sort((a, b) => Number(a.kind === 'other-section') - Number(b.kind === 'other-section')),
);
const unseen = computed(
  () =>
    counts.value.reduce(
      (sum, { kind, count }) => sum + (filter.value && kind !== filter.value ? 0 : count),
      0,
    ) - rows.value.length,
);

/** Choosing a column for one of these changes how it is read, so they are left to be detected. */
const UNFIXED: PositionField[] = ['date', 'type'];

/** The other columns are fixed as they are shown, so that none moves by itself. */
function choose(heading: string, field: PositionField | null): void {
  const shown = preview.columns.flatMap((column): [PositionField, string | null][] => {
    if (!column.field) return [];
    if (column.heading === heading) return [[column.field, null]];
    return UNFIXED.includes(column.field) ? [] : [[column.field, column.heading]];
  });
  emit('columns', { ...chosen, ...Object.fromEntries(shown), ...(field && { [field]: heading }) });
}
</script>

<template>
  <div v-if="counts.length > 0" class="row counts small" role="group" aria-label="What the rows are">
    <button
      v-for="{ kind, count } in counts"
      :key="kind"
      type="button"
      class="bare kind"
      :class="`tone-${KINDS[kind].tone}`"
      :aria-pressed="filter === kind"
      :title="filter === kind ? 'Show all rows' : 'Show only these rows'"
      @click="wanted = filter === kind ? null : kind"
    >
      {{ format.integer(count) }} {{ KINDS[kind].nouns[count === 1 ? 0 : 1] }}
    </button>
    <span v-if="preview.total?.agrees" class="grow muted total"
      >They add up to the file’s total of {{ format.plain(preview.total.stated) }}.</span
    >
  </div>
  <div class="scroller boxed" tabindex="0" role="group" aria-label="The rows of the table">
    <table class="data-table sticky">
      <thead>
        <tr>
          <th class="num line">Row</th>
          <th v-if="counts.length > 0">Read as</th>
          <th v-for="{ heading, field, use } in preview.columns" :key="heading">
            <label>
              <span class="ellipsis" :title="heading">{{ heading }}</span>
              <SelectInput
                :model-value="field"
                :options="[[null, use ?? 'Not used'], ...FIELDS]"
                :class="{ used: field }"
                @update:model-value="choose(heading, $event)"
              />
            </label>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ line, cells, kind } in rows" :key="line">
          <th scope="row" class="num muted">{{ line }}</th>
          <td v-if="kind">
            <span class="kind small" :class="`tone-${KINDS[kind].tone}`">{{ KINDS[kind].label }}</span>
          </td>
          <td
            v-for="(cell, index) in cells"
            :key="index"
            class="ellipsis"
            :class="{ muted: !preview.columns[index].field || (kind && KINDS[kind].tone === 'neutral') }"
          >
            {{ cell }}
          </td>
        </tr>
        <tr v-if="unseen > 0">
          <td />
          <td class="muted" :colspan="preview.columns.length + 1">
            And {{ format.count(unseen, 'more row') }}.
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.counts {
  flex: none;
  flex-wrap: wrap;
  gap: 4px 6px;
}
.total {
  text-align: right;
}
.kind {
  padding: 1px 8px;
  border-radius: 10px;
  background: var(--tone-soft);
  color: var(--tone);
  white-space: nowrap;
}
button.kind {
  padding: 3px 10px;
}
.kind[aria-pressed='true'] {
  box-shadow: inset 0 0 0 1px var(--tone);
}
.scroller {
  flex: none;
  max-height: 186px;
  overflow: auto;
}
.line {
  width: 40px;
}
label {
  display: grid;
  gap: 2px;
  max-width: 180px;
  padding: 3px 0 5px;
}
select {
  width: 100%;
  min-width: 104px;
  field-sizing: content;
}
select.used {
  border-color: var(--primary);
  color: var(--primary);
}
td {
  max-width: 200px;
}
</style>
