<script setup lang="ts">
import { computed, ref, shallowRef, useTemplateRef, watch } from 'vue';
import { useRoute, useRouter } from 'vue-router';
import { figuresOf } from '../../format';
import { periodsOf } from '../../tables/instruments';
import type { BookRow } from '../../workspace/books/types';
import type { InstrumentRow } from '../../workspace/types';
import AppButton from '../components/AppButton.vue';
import { format } from '../composables/appearance';
import { itemAfterKey, useVirtualRows } from '../composables/virtual-rows';
import SettingsDialog from '../dialogs/SettingsDialog.vue';
import { type Mark, marksOf } from '../marks';
import BookList from '../portfolio/BookList.vue';
import { useBooks } from '../portfolio/store';
import { useDialogs } from '../stores/dialogs';
import { useInstruments } from '../stores/instruments';
import { useSettings } from '../stores/settings';
import { SEARCH_FIELD_ID } from './commands';
import { searchByName } from './search';
import SideBarItem from './SideBarItem.vue';

const ROW_HEIGHT = 44;
const instruments = useInstruments();
const settings = useSettings();
const books = useBooks();
const dialogs = useDialogs();
const [route, router] = [useRoute(), useRouter()];

const unitName = computed(() =>
  settings.unit === 'annual' ? 'annualised' : periodsOf(instruments.rows).adjective,
);

const search = ref('');
const found = computed(() => searchByName(instruments.rows, search.value));
const foundBooks = computed(() => searchByName(books.rows, search.value));

/** While searching, the arrow keys move a cursor through both lists and Enter opens; otherwise they select at once. */
const matches = computed(() => [...foundBooks.value, ...found.value]);
const cursor = shallowRef<BookRow | InstrumentRow>();
watch(matches, () => (cursor.value = searchByName(matches.value, search.value).at(0)));
const isBook = (row: BookRow | InstrumentRow): row is BookRow => 'positionCount' in row;
const bookAtCursor = computed(() => foundBooks.value.find((row) => search.value && row === cursor.value));
const activeIndex = computed(() =>
  found.value.findIndex((row) => row === (search.value ? cursor.value : instruments.selected)),
);

const list = useTemplateRef('list');
const { visible, before, after, reveal } = useVirtualRows(list, () => found.value, { rowHeight: ROW_HEIGHT });
watch([activeIndex, list], () => reveal(activeIndex.value), { flush: 'post' });
const activeId = computed(() =>
  visible.value.some(({ index }) => index === activeIndex.value)
    ? `instrument-${activeIndex.value}`
    : undefined,
);

function describe(row: InstrumentRow): { name: string; figure: string; detail: string; marks: Mark[] } {
  const { volatility, period } = figuresOf(format.value, row);
  const date = row.lastDate ? format.value.date(row.lastDate) : 'No dates';
  // Beside the name of an implied volatility, the figure would be taken for its level.
  const remarks = [
    period.noun !== 'day' && period.adjective,
    /(?: IV|^\^?VIX)$/i.test(row.name) && 'vol of vol',
  ];
  const detail = [date, ...remarks].filter(Boolean).join(' · ');
  return {
    name: row.name,
    figure: volatility(row.volatility.mean, settings.unit),
    detail,
    marks: marksOf(row),
  };
}

function open(row: BookRow | InstrumentRow | null | undefined): void {
  if (!row) return;
  search.value = '';
  if (isBook(row)) return void books.show(row.id);
  instruments.select(row.id);
  if (!route.meta.ofInstrument) void router.push('/forecast');
}

function onKey(event: KeyboardEvent): void {
  if (event.key === 'Enter') return open(search.value ? cursor.value : instruments.selected);
  if (event.target instanceof HTMLInputElement && !event.key.startsWith('Arrow')) return;
  if (search.value) {
    const at = matches.value.findIndex((row) => row === cursor.value);
    cursor.value = itemAfterKey(event, matches.value, at) ?? cursor.value;
    return;
  }
  const next = itemAfterKey(event, found.value, activeIndex.value);
  if (next) instruments.select(next.id);
}
</script>

<template>
  <aside aria-label="Books and instruments">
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
      <button class="quiet" @click="dialogs.show(SettingsDialog)">Settings</button>
    </div>
    <input
      :id="SEARCH_FIELD_ID"
      v-model="search"
      type="search"
      role="combobox"
      aria-label="Find by name"
      aria-controls="instrument-list"
      :aria-expanded="found.length > 0"
      :aria-activedescendant="bookAtCursor ? `book-${bookAtCursor.id}` : activeId"
      :placeholder="`Find (${settings.info.platform === 'darwin' ? '⌘' : 'Ctrl+'}K)`"
      @keydown="onKey"
    />
    <BookList :rows="foundBooks" :cursor="bookAtCursor" :searching="search !== ''" @open="open" />
    <template v-if="found.length > 0">
      <p class="row muted caption">
        <span>Instrument</span><span class="ellipsis">Volatility, {{ unitName }}</span>
      </p>
      <div
        id="instrument-list"
        ref="list"
        class="list"
        :class="{ elsewhere: !route.meta.ofInstrument && !search }"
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
            tag="div"
            role="option"
            v-bind="describe(item)"
            :aria-selected="index === activeIndex"
            :aria-posinset="index + 1"
            :aria-setsize="found.length"
            @click="open(item)"
          />
        </div>
      </div>
    </template>
    <p v-else id="instrument-list" class="list muted none" role="status">
      {{ search && foundBooks.length === 0 ? 'No name matches. Press Esc to see all.' : '' }}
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
  justify-content: space-between;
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
