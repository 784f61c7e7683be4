<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue';
import { useRoute, useRouter } from 'vue-router';
import type { InstrumentRow } from '../../workspace/types';
import { itemAfterKey, useVirtualRows } from '../composables/virtual-rows';
import { useDialogs } from '../stores/dialogs';
import { useInstruments } from '../stores/instruments';
import { useSettings } from '../stores/settings';
import { periodsOf } from '../wording';
import { SEARCH_FIELD_ID } from './commands';
import FeatureParts from './FeatureParts.vue';
import { searchByName } from './search';
import SideBarItem from './SideBarItem.vue';
import AppButton from '../components/AppButton.vue';

const ROW_HEIGHT = 44;
const instruments = useInstruments();
const settings = useSettings();
const dialogs = useDialogs();
const [route, router] = [useRoute(), useRouter()];

const unitName = computed(() =>
  settings.unit === 'annual' ? 'annualised' : periodsOf(instruments.rows).adjective,
);

const search = ref('');
const found = computed(() => searchByName(instruments.rows, search.value));
/** While searching, the arrow keys move a cursor and Enter selects; otherwise they select at once. */
const cursor = ref(0);
const activeIndex = computed(() =>
  search.value ? cursor.value : found.value.findIndex((row) => row === instruments.selected),
);
watch(search, () => (cursor.value = 0));

const list = useTemplateRef('list');
const { visible, before, after, reveal } = useVirtualRows(list, () => found.value, { rowHeight: ROW_HEIGHT });
watch([activeIndex, list], () => reveal(activeIndex.value), { flush: 'post' });
const activeId = computed(() =>
  visible.value.some(({ index }) => index === activeIndex.value)
    ? `instrument-${activeIndex.value}`
    : undefined,
);

function open(row: InstrumentRow | undefined): void {
  if (!row) return;
  instruments.select(row.id);
  search.value = '';
  if (!route.meta.ofInstrument && route.meta.page !== 'updates') void router.push('/forecast');
}

function onKey(event: KeyboardEvent): void {
  if (event.key === 'Enter') return open(found.value[activeIndex.value]);
  if (event.target instanceof HTMLInputElement && !event.key.startsWith('Arrow')) return;
  const next = itemAfterKey(event, found.value, activeIndex.value);
  if (next && search.value) cursor.value = found.value.indexOf(next);
  else if (next) instruments.select(next.id);
}
</script>

<template>
  <aside aria-label="Instruments">
    <div class="brand row">
      <svg viewBox="0 0 20 20" aria-hidden="true">
        <path d="M10 10l9-6v12z" fill="currentColor" opacity="0.3" />
        <path
          d="M1 12l3-7 3 10 3-5h9"
          fill="none"
          stroke="currentColor"
          stroke-width="1.8"
          stroke-linejoin="round"
        />
      </svg>
      <span class="grow">Volcast</span>
      <button class="quiet" @click="dialogs.open = { name: 'settings' }">Settings</button>
    </div>
    <FeatureParts place="sideBar" />
    <input
      :id="SEARCH_FIELD_ID"
      v-model="search"
      type="search"
      role="combobox"
      aria-label="Find an instrument"
      aria-controls="instrument-list"
      :aria-expanded="found.length > 0"
      :aria-activedescendant="activeId"
      :placeholder="`Find (${settings.info.platform === 'darwin' ? '⌘' : 'Ctrl+'}K)`"
      @keydown="onKey"
    />
    <template v-if="found.length > 0">
      <p class="row muted caption">
        <span class="grow">Instrument</span><span>Volatility, {{ unitName }}</span>
      </p>
      <div
        id="instrument-list"
        ref="list"
        class="list"
        :class="{ elsewhere: route.meta.ofFeature && !search }"
        role="listbox"
        tabindex="0"
        aria-label="Instruments"
        :aria-activedescendant="activeId"
        @keydown="onKey"
      >
        <div :style="{ paddingTop: before, paddingBottom: after }">
          <SideBarItem
            v-for="{ item, index } in visible"
            :id="`instrument-${index}`"
            :key="item.id"
            :row="item"
            :style="{ height: `${ROW_HEIGHT}px` }"
            :aria-selected="index === activeIndex"
            :aria-posinset="index + 1"
            :aria-setsize="found.length"
            @click="open(item)"
          />
        </div>
      </div>
    </template>
    <p v-else id="instrument-list" class="list muted none" role="status">
      {{ search ? 'No name matches. Press Esc to see all.' : '' }}
    </p>
    <div class="foot row">
      <AppButton class="grow" :disabled="instruments.state !== 'open'" @click="dialogs.startImport()">
        Import prices…
      </AppButton>
    </div>
  </aside>
</template>

<style scoped>
aside {
  display: flex;
  flex-direction: column;
  grid-area: side;
  border-right: 1px solid var(--border);
  background: var(--panel);
}
.brand {
  flex: 0 0 44px;
  padding: 0 12px;
  font-size: 15px;
  font-weight: 600;
}
.brand svg {
  width: 20px;
  color: var(--primary);
}
input {
  flex: none;
  margin: 0 10px 8px;
}
.caption {
  padding: 2px 12px 4px;
  border-bottom: 1px solid var(--border);
  font-size: 11px;
  white-space: nowrap;
}
.list {
  position: relative;
  flex: 1 1 0;
  overflow: hidden auto;
  outline-offset: -2px;
}
/* The page is about something else, so the selected instrument keeps only its bar. */
.elsewhere:not(:focus-visible) :deep([aria-selected='true']:not(:hover)) {
  border-color: var(--control-border);
  background: none;
}
.brand .quiet {
  font-weight: 400;
}
.none {
  padding: 4px 12px;
}
.foot {
  padding: 10px;
  border-top: 1px solid var(--border);
}
</style>
