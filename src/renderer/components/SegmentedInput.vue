<script setup lang="ts" generic="Value extends string | number">
import { useId } from 'vue';

defineProps<{ label: string; options: readonly (readonly [value: Value, label: string])[] }>();
const value = defineModel<Value>({ required: true });
const group = useId();
</script>

<template>
  <div class="segments" role="radiogroup" :aria-label="label">
    <label v-for="[option, text] in options" :key="option">
      <input v-model="value" type="radio" :name="group" :value="option" />
      {{ text }}
    </label>
  </div>
</template>

<style scoped>
.segments {
  display: inline-flex;
  flex: none;
  width: fit-content;
  padding: 2px;
  border-radius: var(--radius);
  background: var(--bg);
}
label {
  position: relative;
  padding: 3px 9px;
  border-radius: 3px;
  color: var(--muted);
  font-size: 12px;
  line-height: 18px;
  white-space: nowrap;
}
label input {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  opacity: 0;
  cursor: pointer;
}
label:has(:checked) {
  background: light-dark(var(--panel), var(--border));
  color: var(--text);
  box-shadow: 0 0 0 1px var(--control-border);
}
label:has(:focus-visible) {
  outline: 2px solid var(--primary);
}
</style>
