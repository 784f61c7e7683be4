<script setup lang="ts">
import type { Token } from 'marked';
import { computed, nextTick, shallowRef, useTemplateRef, watch, type VNodeChild } from 'vue';
import AppButton from '../components/AppButton.vue';
import AppDialog from '../components/AppDialog.vue';
import { CONTENTS } from '../stores/dialogs';
import { nodesOf } from './nodes';
import { readPage } from './pages';

/** `page#heading`. */
const place = defineModel<string | null>({ required: true });

const text = useTemplateRef('text');
const shown = shallowRef<{ page: string; tokens: Token[] } | null>(null);
const trail = shallowRef<string[]>([]);

watch(
  place,
  async (wanted) => {
    if (wanted === null) return;
    const [page, heading] = wanted.split('#');
    const tokens = await readPage(page);
    if (wanted !== place.value) return;
    shown.value = { page, tokens: tokens ?? [] };
    await nextTick();
    const target =
      [...(text.value?.querySelectorAll<HTMLElement>('[id]') ?? [])].find(({ id }) => id === heading) ??
      text.value;
    target?.focus();
    target?.scrollIntoView();
  },
  { immediate: true },
);

function go(next: string): void {
  if (place.value) trail.value = [...trail.value, place.value];
  place.value = next;
}

function back(): void {
  place.value = trail.value.at(-1) ?? null;
  trail.value = trail.value.slice(0, -1);
}

const title = computed(() => {
  const [first] = shown.value?.tokens ?? [];
  return first?.type === 'heading' ? String(first.text) : 'The manual has no such page';
});
const PageText = (): VNodeChild => shown.value && nodesOf(shown.value.tokens, shown.value.page, go);
</script>

<template>
  <AppDialog v-if="shown" show :title="title" :width="860" @update:show="place = null">
    <div ref="text" class="text" tabindex="0"><PageText /></div>
    <template #footer>
      <AppButton v-if="place !== CONTENTS" @click="go(CONTENTS)">Contents</AppButton>
      <span class="grow" />
      <AppButton v-if="trail.length > 0" @click="back">Back</AppButton>
      <AppButton kind="primary" @click="place = null">Close</AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.text {
  outline: none;
  font-size: 14px;
  line-height: 1.55;
  overflow-wrap: break-word;
  scroll-margin: 16px;
}
.text > :deep(*) {
  margin: 0 0 10px;
}
.text > :deep([id]) {
  margin-top: 22px;
  outline: none;
  scroll-margin: 12px;
}
.text :deep(h3) {
  font-size: 17px;
}
.text :deep(:is(code, pre)) {
  font-size: 12px;
  white-space: pre-wrap;
}
.text :deep(pre) {
  padding: 8px 10px;
  border-radius: var(--radius);
  background: var(--bg);
}
.text :deep(table) {
  border-collapse: collapse;
  font-size: 13px;
}
.text :deep(:is(th, td)) {
  padding: 4px 12px 4px 0;
  border-bottom: 1px solid var(--border);
  text-align: left;
  vertical-align: top;
}
.text :deep(.link) {
  color: var(--primary);
  text-decoration: underline;
}
</style>
