<script setup lang="ts" generic="Id extends string">
import { useId, useTemplateRef } from 'vue';

/** The page of one instrument or one book: its `header`, its tabs, and in the default slot the tab that is chosen. */
const { tabs } = defineProps<{ label: string; tabs: readonly { id: Id; title: string }[] }>();
const chosen = defineModel<Id>({ required: true });

const bodyId = useId();
const tabList = useTemplateRef('tabList');

function onKey({ key, target }: KeyboardEvent): void {
  const buttons = [...(tabList.value?.querySelectorAll('button') ?? [])];
  const [at, { length }] = [buttons.findIndex((button) => button === target), tabs];
  const next = { ArrowRight: at + 1, ArrowLeft: at - 1 + length, Home: 0, End: length - 1 }[key];
  if (next === undefined) return;
  chosen.value = tabs[next % length].id;
  buttons[next % length].focus();
}
</script>

<template>
  <div class="head">
    <slot name="header" />
    <div ref="tabList" role="tablist" :aria-label="label" @keydown="onKey">
      <button
        v-for="{ id, title } in tabs"
        :key="id"
        class="bare"
        role="tab"
        :aria-controls="bodyId"
        :aria-selected="id === chosen"
        :tabindex="id === chosen ? 0 : -1"
        @click="chosen = id"
      >
        {{ title }}
      </button>
    </div>
  </div>
  <div
    :id="bodyId"
    :key="chosen"
    class="page"
    role="tabpanel"
    :aria-label="tabs.find(({ id }) => id === chosen)?.title"
    tabindex="0"
  >
    <slot />
  </div>
</template>

<style scoped>
.head {
  flex: none;
  padding: 6px var(--side) 0;
  border-bottom: 1px solid var(--border);
}
[role='tablist'] {
  display: flex;
  flex-wrap: wrap;
  gap: 0 clamp(12px, 1.6vw, 20px);
}
button[role='tab'] {
  padding: 7px 0 6px;
  border-bottom: 2px solid transparent;
  color: var(--muted);
  font-weight: 500;
  white-space: nowrap;
}
button[role='tab']:hover,
button[aria-selected='true'] {
  color: var(--text);
}
button[aria-selected='true'] {
  border-color: var(--text);
}
</style>
