<script setup lang="ts">
import { useTemplateRef, watch } from 'vue';
import { format } from '../composables/appearance';
import { itemAfterKey, useVirtualRows } from '../composables/virtual-rows';
import type { Item } from './items';

const { items, current } = defineProps<{ items: Item[]; current: Item; label: string }>();
const place = defineModel<number>({ required: true });

const ROW_HEIGHT = 48;
const scroller = useTemplateRef('scroller');
const { visible, before, after, reveal } = useVirtualRows(scroller, () => items, { rowHeight: ROW_HEIGHT });
watch([scroller, place], () => reveal(items.indexOf(current)), { flush: 'post' });

function onKey(event: KeyboardEvent): void {
  const next = itemAfterKey(event, items, items.indexOf(current));
  if (next) place.value = items.indexOf(next);
}

const when = ({ date }: Item): string =>
  !date || date.startsWith('#') ? (date ?? '') : format.value.date(date);
</script>

<template>
  <div
    ref="scroller"
    class="list boxed"
    role="listbox"
    tabindex="0"
    :aria-label="label"
    :aria-activedescendant="visible.some(({ item }) => item === current) ? 'current-finding' : undefined"
    @keydown="onKey"
  >
    <div :style="{ height: before }" />
    <div
      v-for="{ item, index } in visible"
      :id="item === current ? 'current-finding' : undefined"
      :key="index"
      class="item"
      role="option"
      :style="{ height: `${ROW_HEIGHT}px` }"
      :aria-selected="item === current"
      :aria-posinset="index + 1"
      :aria-setsize="items.length"
      @click="place = index"
    >
      <div class="row">
        <span class="grow strong ellipsis">{{ item.name }}</span>
        <span class="muted small">{{ when(item) }}</span>
      </div>
      <div class="muted ellipsis">{{ item.title }}</div>
    </div>
    <div :style="{ height: after }" />
  </div>
</template>

<style scoped>
.list {
  overflow: auto;
  overflow-anchor: none;
  outline-offset: -1px;
  background: var(--panel);
}
.item {
  padding: 5px var(--gap);
  border-bottom: 1px solid var(--border);
  cursor: pointer;
}
.item:hover {
  background: var(--raised);
}
.item[aria-selected='true'] {
  background: var(--primary-soft);
}
</style>
