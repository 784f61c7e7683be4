<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { useRoute } from 'vue-router';
import { request } from '../../preload/client';
import EmptyState from '../components/EmptyState.vue';
import QueryState from '../components/QueryState.vue';
import SegmentedInput from '../components/SegmentedInput.vue';
import { format } from '../composables/appearance';
import { useAnswer } from '../composables/query';
import { useInstruments } from '../stores/instruments';
import ItemDetail from './ItemDetail.vue';
import ItemList from './ItemList.vue';
import { itemsOf, type Shelf } from './items';

const SHELVES: Record<Shelf, { label: string; empty: string; why: string }> = {
  warning: {
    label: 'To check',
    empty: 'Nothing to check',
    why: 'No finding puts today’s figures in doubt. A suspect price or a split would be listed here. Files that are out of date are marked in the Overview.',
  },
  accepted: {
    label: 'Accepted',
    empty: 'Nothing accepted',
    why: 'What you have checked and found right stays here, through updates and refits, and reports list it.',
  },
  corrected: {
    label: 'Corrected',
    empty: 'Nothing corrected',
    why: 'Days that you leave out and splits that you adjust stay here. The files themselves are never changed.',
  },
  note: {
    label: 'Notes',
    empty: 'No notes',
    why: 'An oddity that does not matter to today’s figures would be listed here.',
  },
};

const instruments = useInstruments();
const route = useRoute();
const query = useAnswer(
  () => 'findings',
  ({ signal }) => request('review.list', null, { signal }),
  { version: () => `${instruments.generation}` },
);

const search = ref('');
const shelf = ref<Shelf>('warning');
const all = computed(() => query.data?.flatMap(itemsOf) ?? []);
const found = computed(() => {
  const wanted = search.value.trim().toLowerCase();
  return all.value.filter(({ name, title }) => `${name} ${title}`.toLowerCase().includes(wanted));
});
const items = computed(() => found.value.filter((item) => item.shelf === shelf.value));
const shelves = computed(() =>
  (Object.keys(SHELVES) as Shelf[]).map((name) => {
    const count = found.value.filter((item) => item.shelf === name).length;
    return [name, `${SHELVES[name].label} (${format.value.integer(count)})`] as const;
  }),
);

const place = ref(0);
const current = computed(() => items.value.at(Math.min(place.value, items.value.length - 1)));
// The chosen item stays chosen while the list changes around it. Once it has gone, the next takes its place.
watch(items, (now, before) => {
  const { key } = before.at(Math.min(place.value, before.length - 1)) ?? {};
  const index = now.findIndex((item) => item.key === key);
  if (index >= 0) place.value = index;
});
watch([shelf, search], () => (place.value = 0), { flush: 'sync' });

// An instrument's page leads to its own findings.
watch(
  () => query.data !== null && Number(route.query.instrument),
  (id) => {
    const first = all.value.find((item) => item.id === id);
    if (!first) return;
    shelf.value = first.shelf;
    place.value = items.value.indexOf(first);
  },
  { immediate: true, flush: 'post' },
);
</script>

<template>
  <div class="page">
    <div class="row">
      <h1>Review</h1>
      <span class="grow muted ellipsis">What may make today’s figures wrong</span>
      <input
        v-model="search"
        type="search"
        placeholder="Instrument or finding"
        aria-label="Search the findings"
      />
      <SegmentedInput v-model="shelf" label="Show" :options="shelves" />
    </div>
    <QueryState v-if="!query.data" :query="query" doing="Reading the findings" />
    <div v-else-if="current" class="split">
      <ItemList v-model="place" :items="items" :current="current" :label="SHELVES[shelf].label" />
      <ItemDetail :item="current" />
    </div>
    <EmptyState v-else-if="search.trim()" title="Nothing found"
      >No finding here matches the search.</EmptyState
    >
    <EmptyState v-else :title="SHELVES[shelf].empty">{{ SHELVES[shelf].why }}</EmptyState>
  </div>
</template>

<style scoped>
.page > .split {
  display: grid;
  flex: 1 0 0;
  grid-template-columns: minmax(260px, 2fr) minmax(340px, 4fr);
  grid-template-rows: minmax(0, 1fr);
  gap: var(--gap);
  min-height: 0;
}
input {
  width: 170px;
}
</style>
