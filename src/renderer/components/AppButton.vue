<script setup lang="ts">
/** `tiny` is for a button inside a notice or a table's row. */
defineProps<{ kind?: 'primary' | 'danger'; tiny?: boolean; submit?: boolean }>();

/** By the second click of a double click, the button may stand for the next item of a list. */
function ignoreRepeat(event: MouseEvent): void {
  if (event.detail < 2) return;
  event.preventDefault();
  event.stopImmediatePropagation();
}
</script>

<template>
  <button
    :type="submit ? 'submit' : 'button'"
    class="button"
    :class="[kind, { tiny }]"
    @click.capture="ignoreRepeat"
  >
    <slot />
  </button>
</template>

<style scoped>
.button {
  display: inline-flex;
  flex-shrink: 0;
  align-items: center;
  justify-content: center;
  gap: 5px;
  height: 28px;
  padding: 0 10px;
  border: 1px solid var(--control-border);
  border-radius: 4px;
  background: none;
  color: var(--text);
  font-size: 13px;
  font-weight: 400;
  white-space: nowrap;
  cursor: pointer;
}
.tiny {
  height: 24px;
  padding: 0 7px;
  font-size: 12px;
}
.button:hover:enabled {
  border-color: var(--primary);
  color: var(--primary);
}
.primary,
.danger {
  --fill: var(--primary);
  border-color: transparent;
  background: var(--fill);
  color: var(--panel);
  font-weight: 500;
}
.danger {
  --fill: var(--error);
}
.button:is(.primary, .danger):hover:enabled {
  border-color: transparent;
  background: color-mix(in srgb, var(--fill) 82%, var(--text));
  color: var(--panel);
}
.button:disabled {
  opacity: 0.5;
  cursor: default;
}
</style>
