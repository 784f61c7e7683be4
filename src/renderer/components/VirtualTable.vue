<script setup lang="ts" generic="Item">
import { useTemplateRef } from 'vue';
import { useVirtualRows } from '../composables/virtual-rows';

/** A table of any length that scrolls within its box. The slots give the cells of the heading and of a row. */
const { items } = defineProps<{ items: Item[]; label: string }>();

const ROW_HEIGHT = 28;
const scroller = useTemplateRef('scroller');
const { visible, before, after } = useVirtualRows(scroller, () => items, { rowHeight: ROW_HEIGHT });
</script>

<template>
  <div ref="scroller" class="scroller" tabindex="0" role="group" :aria-label="label">
    <table class="data-table sticky" :aria-rowcount="items.length + 1">
      <thead>
        <tr aria-rowindex="1">
          <slot name="head" />
        </tr>
      </thead>
      <tbody>
        <tr aria-hidden="true" :style="{ height: before }" />
        <tr
          v-for="{ item, index } in visible"
          :key="index"
          :aria-rowindex="index + 2"
          :style="{ height: `${ROW_HEIGHT}px` }"
        >
          <slot :item="item" />
        </tr>
        <tr aria-hidden="true" :style="{ height: after }" />
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.scroller {
  position: relative;
  max-height: var(--table-height, max(280px, 30vh));
  overflow: auto;
  overflow-anchor: none;
}
table {
  table-layout: fixed;
}
</style>
