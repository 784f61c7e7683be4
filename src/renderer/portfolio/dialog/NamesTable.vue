<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import { describeTarget } from '../../../engine/portfolio/matching/mappings';
import type { MappingTarget } from '../../../engine/portfolio/matching/types';
import type { NameRow } from '../../../workspace/books/types';
import AppButton from '../../components/AppButton.vue';
import { format } from '../../composables/appearance';
import { useInstruments } from '../../stores/instruments';
import TargetFields from './TargetFields.vue';

/** The one table of mappings: every name of the positions that is not simply a series' own. */
const { names } = defineProps<{ names: NameRow[] }>();
/** What the user has changed, by name. Null removes a stored mapping. */
const edits = defineModel<Map<string, MappingTarget | null>>({ required: true });
const instruments = useInstruments();

const MOST_SHOWN = 40;

const seriesNames = computed(() => instruments.rows.map(({ name }) => name));
const hasSizes = computed(() => names.some(({ size }) => size));
const isAllShown = ref(false);
const search = ref('');

/** A row keeps the place that it first had, so that none moves while it is being mapped. */
const places = new Map<string, number>();
const ordered = computed(() => {
  for (const { name } of names) if (!places.has(name)) places.set(name, places.size);
  return names.toSorted((a, b) => (places.get(a.name) ?? 0) - (places.get(b.name) ?? 0));
});
const unknown = computed(() => names.filter(({ isUnknown }) => isUnknown));
const notable = computed(() =>
  ordered.value.filter(({ name, match, isUnknown }) => isUnknown || match || edits.value.has(name)),
);
const listed = computed(() => (isAllShown.value ? ordered.value : notable.value));
const found = computed(() => {
  const wanted = search.value.trim().toLowerCase();
  return listed.value.filter(({ name, otherName }) =>
    `${name} ${otherName ?? ''}`.toLowerCase().includes(wanted),
  );
});

const summary = computed(() => {
  const { count } = format.value;
  const matched = names.filter(({ match }) => match && match.by !== 'mapping').length;
  const lacking = unknown.value.length;
  return [
    lacking > 0
      ? `${count(lacking, 'name')} ${lacking === 1 ? 'has' : 'have'} no prices, and ${lacking === 1 ? 'is' : 'are'} left out unless mapped.`
      : 'Every name is accounted for.',
    matched > 0 ? `${count(matched, 'name')} matched by another spelling.` : '',
  ].join(' ');
});

function targetOf({ name, match }: NameRow): MappingTarget | null {
  const edited = edits.value.get(name);
  return edited !== undefined ? edited : match?.by === 'mapping' ? match.target : null;
}

function unmappedLabel({ match, isUnknown, isCash }: NameRow): string {
  if (match) return match.by === 'mapping' ? 'No mapping' : `Matched: ${describeTarget(match.target)}`;
  return isUnknown ? 'No prices: left out' : isCash ? 'Cash, as read' : 'As it is named';
}

function map(rows: NameRow[], target: MappingTarget | null): void {
  edits.value = new Map([...edits.value, ...rows.map(({ name }) => [name, target] as const)]);
}

const forTheRest = shallowRef<MappingTarget | null>(null);
watch(unknown, ({ length }) => length === 0 && (forTheRest.value = null));

const sizeOf = ({ size }: NameRow): string =>
  size ? `${format.value.integer(Math.round(size.value))} ${size.currency ?? ''}` : '';
</script>

<template>
  <div class="row head">
    <h3>Names</h3>
    <span class="grow muted small">{{ summary }}</span>
    <input
      v-if="listed.length > 8"
      v-model="search"
      type="search"
      aria-label="Find a name"
      placeholder="Find a name"
      @keydown.enter.prevent
    />
    <AppButton v-if="edits.size > 0" tiny @click="edits = new Map()">Undo the changes</AppButton>
    <AppButton
      v-if="notable.length < names.length"
      tiny
      :aria-pressed="isAllShown"
      @click="isAllShown = !isAllShown"
      >{{ isAllShown ? 'Show fewer' : `Show all ${format.integer(names.length)}` }}</AppButton
    >
  </div>
  <div v-if="listed.length > 0" class="scroller boxed" role="group" aria-label="Mappings">
    <table class="data-table sticky">
      <thead>
        <tr>
          <th>Name in the table</th>
          <th v-if="hasSizes" class="num size">Value</th>
          <th class="target">Stands for</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="row in found.slice(0, MOST_SHOWN)" :key="row.name">
          <th
            scope="row"
            class="ellipsis"
            :title="[row.name, row.otherName, row.reason].filter(Boolean).join('\n')"
          >
            <span :class="{ lacking: row.reason }">{{ row.name }}</span>
            <span class="muted small other">{{ row.otherName }}</span>
          </th>
          <td v-if="hasSizes" class="num ellipsis">{{ sizeOf(row) }}</td>
          <td>
            <TargetFields
              :model-value="targetOf(row)"
              :name="row.name"
              :unmapped="unmappedLabel(row)"
              :series-names="seriesNames"
              @update:model-value="map([row], $event)"
            />
            <p v-if="row.reason && row.match && row.match.target.to !== 'not-modelled'" class="lacking small">
              {{ row.reason }}.
            </p>
          </td>
        </tr>
        <tr v-if="found.length > MOST_SHOWN">
          <td :colspan="hasSizes ? 3 : 2" class="muted">
            And {{ format.count(found.length - MOST_SHOWN, 'more name') }}. Find one by typing a part of it.
          </td>
        </tr>
      </tbody>
    </table>
  </div>
  <div v-if="unknown.length > 1" class="row rest">
    <span class="muted small">All {{ format.integer(unknown.length) }} with no prices:</span>
    <TargetFields
      v-model="forTheRest"
      name="every name with no prices"
      unmapped="Leave them out"
      :series-names="seriesNames"
    />
    <AppButton v-if="forTheRest" tiny @click="map(unknown, forTheRest)">Apply</AppButton>
  </div>
</template>

<style scoped>
.head,
.rest {
  flex: none;
  min-height: 28px;
}
.head input {
  width: 150px;
}
.scroller {
  flex: none;
  max-height: 176px;
  overflow: auto;
}
table {
  table-layout: fixed;
}
.size {
  width: 124px;
}
.target {
  width: 570px;
}
tbody td {
  padding-block: 2px;
}
.other {
  margin-left: 6px;
}
.lacking {
  color: var(--warning);
}
</style>
