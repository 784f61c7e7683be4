<script setup lang="ts">
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue';
import AppIcon from '../components/AppIcon.vue';
import { itemAfterKey, useVirtualRows } from '../composables/virtual-rows';
import { type ListRow, listRows } from './list-rows';
import type { ImportSession } from './session';
import TickBox from './TickBox.vue';

const { session } = defineProps<{ session: ImportSession }>();

const ROW_HEIGHT = 28;

const filter = ref('');
const scroller = useTemplateRef('scroller');
const allRows = computed(() => session.state.files.flatMap(listRows));
const rows = computed(() => {
  const wanted = filter.value.trim().toLowerCase();
  return wanted ? allRows.value.filter(({ label }) => label.toLowerCase().includes(wanted)) : allRows.value;
});
const { visible, before, after, reveal } = useVirtualRows(scroller, () => rows.value, {
  rowHeight: ROW_HEIGHT,
});

const listed = computed(() => rows.value.flatMap((row) => (row.seriesName === null ? [] : row.choices)));
const isShown = ({ file, seriesName }: ListRow): boolean =>
  file === session.state.file && seriesName === session.shownName.value;
const shownIndex = computed(() => rows.value.findIndex(isShown));
watch([() => session.state.file, session.shownName], () => reveal(shownIndex.value), { flush: 'post' });

async function onKey(event: KeyboardEvent): Promise<void> {
  const stops = rows.value.filter(
    ({ file, seriesName }) => seriesName !== null || !file.preview?.series.length,
  );
  const next = itemAfterKey(event, stops, stops.findIndex(isShown));
  if (!next) return;
  session.show(next.file, next.seriesName);
  reveal(rows.value.indexOf(next));
  await nextTick();
  scroller.value?.querySelector<HTMLElement>('[aria-current="true"]')?.focus();
}
</script>

<template>
  <div class="list boxed">
    <div class="row top">
      <TickBox :choices="listed" aria-label="All listed series" />
      <input
        v-model="filter"
        type="search"
        class="grow"
        placeholder="Filter"
        aria-label="Filter the series"
        @keydown.enter.prevent
      />
    </div>
    <div ref="scroller" class="scroller" @keydown="onKey">
      <ul aria-label="Files and series" :style="{ padding: `${before} 0 ${after}` }">
        <li
          v-for="{ item: row } in visible"
          :key="`${row.file.path}\n${row.seriesName}`"
          class="row"
          :class="[row.seriesName === null ? 'file' : 'series', { shown: isShown(row) }]"
          :style="{ height: `${ROW_HEIGHT}px` }"
        >
          <TickBox
            :choices="row.choices"
            :aria-label="row.seriesName === null ? `All of ${row.label}` : row.label"
          />
          <button
            type="button"
            class="bare row grow"
            :aria-current="isShown(row)"
            :tabindex="isShown(row) || shownIndex < 0 ? 0 : -1"
            :title="row.seriesName ?? row.file.path"
            @click="session.show(row.file, row.seriesName)"
          >
            <span class="grow ellipsis">{{ row.label }}</span>
            <span class="muted small note">{{ row.note }}</span>
            <span v-if="row.mark" class="mark" :class="`tone-${row.mark}`" role="img" :aria-label="row.mark"
              ><AppIcon :name="row.mark"
            /></span>
          </button>
        </li>
      </ul>
    </div>
  </div>
</template>

<style scoped>
.list {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
}
.top {
  padding: 6px 8px;
  border-bottom: 1px solid var(--border);
}
.scroller {
  flex: 1;
  overflow: hidden auto;
}
li {
  padding: 0 8px;
}
.series {
  padding-left: 22px;
}
.file .ellipsis {
  font-weight: 600;
}
.shown {
  background: var(--primary-soft);
}
li > button.bare {
  gap: 5px;
  height: 100%;
  margin: 0 -4px;
  padding: 0 4px;
  outline-offset: -2px;
  text-align: left;
}
.note {
  white-space: nowrap;
}
.mark {
  display: flex;
  color: var(--tone);
}
</style>
