<script lang="ts">
// Outside the component, so that they outlive a look at an instrument.
const search = ref('');
const status = ref('All');
const groupKey = ref('');
/** The instruments that the filters were set for. */
let known = new Set<InstrumentId>();
</script>

<script setup lang="ts">
import { computed, ref, watch, watchEffect } from 'vue';
import { request } from '../../../preload/client';
import { displayText } from '../../../text';
import type { InstrumentId, InstrumentRow } from '../../../workspace/types';
import SegmentedInput from '../../components/SegmentedInput.vue';
import { format } from '../../composables/appearance';
import { useAnswer } from '../../composables/query';
import { useBooks } from '../../portfolio/store';
import { searchByName } from '../../shell/search';
import { groupsByFile, STATUS_FILTERS, groupOfBook } from './filters';

const { rows } = defineProps<{ rows: InstrumentRow[] }>();
const emit = defineEmits<{ narrowed: [rows: InstrumentRow[]] }>();

const books = useBooks();
const ofBooks = useAnswer(
  () => (books.rows.length > 0 ? 'book.groups' : null),
  (options) => request('book.groups', null, options),
  { version: () => books.rows.map(({ id, revision }) => `${id}.${revision}`).join() },
);
const groups = computed(() => {
  const all = [...(ofBooks.data ?? []).map(groupOfBook), ...groupsByFile(rows)];
  const seen = new Map<string, number>();
  return all.map((group) => {
    // Two files in different folders can share a name.
    const name = `${group.kind}: ${group.name}`;
    seen.set(name, (seen.get(name) ?? 0) + 1);
    return { ...group, key: `${name} ${seen.get(name)}` };
  });
});
const kinds = computed(() => [...new Set(groups.value.map(({ kind }) => kind))]);
const group = computed(() => groups.value.find(({ key }) => key === groupKey.value));

const found = computed(() => {
  const ids = group.value && new Set(group.value.ids);
  return searchByName(ids ? rows.filter(({ id }) => ids.has(id)) : rows, search.value);
});

/** A kind of trouble that no row has is not offered. */
const statuses = computed(() =>
  STATUS_FILTERS.flatMap(({ label, test }, index) => {
    const count = found.value.filter(test).length;
    return count > 0 || index < 2 || label === status.value
      ? [[label, `${label} ${format.value.integer(count)}`] as const]
      : [];
  }),
);

watchEffect(() => {
  const { test } = STATUS_FILTERS.find(({ label }) => label === status.value) ?? STATUS_FILTERS[0];
  emit('narrowed', found.value.filter(test));
});

function clear(): void {
  [search.value, status.value, groupKey.value] = ['', 'All', ''];
}

// An old filter must not hide what has just been added.
watch(
  () => rows,
  () => {
    if (rows.some(({ id }) => !known.has(id))) clear();
    known = new Set(rows.map(({ id }) => id));
  },
  { immediate: true },
);

defineExpose({ clear });
</script>

<template>
  <input v-model="search" type="search" aria-label="Search the Overview" placeholder="Search" />
  <select
    v-if="groups.length > 0"
    aria-label="Group"
    :value="group?.key ?? ''"
    @change="groupKey = ($event.target as HTMLSelectElement).value"
  >
    <option value="">Every group</option>
    <optgroup v-for="kind in kinds" :key="kind" :label="kind">
      <option v-for="{ key, name } in groups.filter((each) => each.kind === kind)" :key="key" :value="key">
        {{ displayText(name) }}
      </option>
    </optgroup>
  </select>
  <SegmentedInput v-model="status" label="Instruments shown" :options="statuses" />
</template>

<style scoped>
input,
select {
  width: clamp(130px, 12vw, 220px);
}
</style>
