<script setup lang="ts">
import { computed } from 'vue';
import AppIcon from '../components/AppIcon.vue';
import type { Mark } from '../marks';

/** A book or an instrument. Of its marks, the most pressing is in words and the others are icons. */
const { marks } = defineProps<{
  tag: 'button' | 'div';
  name: string;
  figure: string;
  detail: string;
  marks: Mark[];
}>();
const shown = computed(() => marks.filter(({ tone }) => tone !== 'good'));
</script>

<template>
  <component :is="tag" class="item">
    <span class="row"
      ><span class="grow ellipsis strong" :title="name">{{ name }}</span>
      <span class="num">{{ figure }}</span></span
    >
    <span class="row detail">
      <span class="grow ellipsis muted">{{ detail }}</span>
      <span
        v-for="({ label, tone, icon }, index) in shown"
        :key="label"
        class="mark"
        :class="`tone-${tone}`"
        :title="label"
      >
        <AppIcon v-if="icon" :name="icon" />
        <span :class="{ 'visually-hidden': index > 0 && icon }">{{ label }}</span>
      </span>
    </span>
  </component>
</template>

<style scoped>
.item {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  align-content: center;
  width: 100%;
  height: 44px;
  padding: 0 12px 0 9px;
  border: 0;
  border-left: 3px solid transparent;
  background: none;
  text-align: left;
  outline-offset: -2px;
  cursor: pointer;
}
.item:hover {
  background: var(--raised);
}
.item:is([aria-selected='true'], [aria-current='true']) {
  border-color: var(--primary);
  background: var(--primary-soft);
}
.detail {
  gap: 4px;
  font-size: 11px;
}
.mark {
  display: inline-flex;
  align-items: center;
  gap: 3px;
  color: var(--tone);
  white-space: nowrap;
}
</style>
