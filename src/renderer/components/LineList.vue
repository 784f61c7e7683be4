<script setup lang="ts" generic="Line extends object">
import AppIcon from './AppIcon.vue';
import IconButton from './IconButton.vue';

/** Lines of fields that the user adds and takes away. `widths` are the columns of the slot's fields. */
defineProps<{ lines: Line[]; noun: string; widths: string; removes: string; more: string }>();
defineEmits<{ add: []; remove: [line: Line] }>();

const keys = new WeakMap<Line, number>();
let lastKey = 0;
const keyOf = (line: Line): number => keys.get(line) ?? keys.set(line, ++lastKey).get(line) ?? 0;
</script>

<template>
  <div class="lines">
    <div
      v-for="(line, index) in lines"
      :key="keyOf(line)"
      class="line"
      role="group"
      :aria-label="`${noun} ${index + 1}`"
      :style="{ gridTemplateColumns: `${widths} 24px` }"
    >
      <slot :line="line" />
      <IconButton
        :label="`${removes} ${noun.toLowerCase()} ${index + 1}`"
        icon="close"
        @click="$emit('remove', line)"
      />
    </div>
    <button type="button" class="quiet more" @click="$emit('add')"><AppIcon name="plus" />{{ more }}</button>
  </div>
</template>

<style scoped>
.lines {
  display: grid;
  gap: 6px;
}
.line {
  display: grid;
  align-items: end;
  gap: 8px;
}
.line > button {
  margin-bottom: 2px;
}
.more {
  justify-self: start;
}
</style>
