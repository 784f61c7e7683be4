<script setup lang="ts">
import { nextTick, useId, useTemplateRef, watchPostEffect } from 'vue';
import IconButton from './IconButton.vue';

const { width = 480 } = defineProps<{ title: string; width?: number; locked?: boolean }>();
const show = defineModel<boolean>('show', { required: true });
/** From a button of type submit, or Enter in a field. */
defineEmits<{ submit: [] }>();

const dialog = useTemplateRef('dialog');
const titleId = useId();

watchPostEffect((onCleanup) => {
  const element = dialog.value;
  if (!element) return;
  const opener = document.activeElement;
  element.showModal();
  // A dialog that is taken out of the page does not hand the focus back by itself.
  onCleanup(() => queueMicrotask(() => opener instanceof HTMLElement && opener.focus()));
});

/** Ctrl+Enter presses the main button, however many controls lie before it. */
function confirmFromAnywhere(event: KeyboardEvent): void {
  const main = dialog.value?.querySelector<HTMLButtonElement>('.footer [type="submit"]');
  if (!main || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  // A field gives up what was typed when it loses the focus.
  main.focus();
  void nextTick(() => main.click());
}
</script>

<template>
  <dialog
    v-if="show"
    ref="dialog"
    :style="{ width: `${width}px` }"
    :aria-labelledby="titleId"
    @keydown.esc="locked && $event.preventDefault()"
    @close="locked ? dialog?.showModal() : (show = false)"
  >
    <form @submit.prevent="$emit('submit')" @keydown.enter="confirmFromAnywhere">
      <h2 :id="titleId" class="ellipsis">{{ title }}</h2>
      <div class="body stack"><slot /></div>
      <div v-if="$slots.footer" class="footer row"><slot name="footer" /></div>
      <IconButton class="close" :disabled="locked" label="Close dialog" icon="close" @click="show = false" />
    </form>
  </dialog>
</template>

<style scoped>
dialog {
  max-width: calc(100vw - 48px);
  max-height: none;
  padding: 0;
  border: 1px solid var(--border);
  border-radius: 8px;
  background: var(--panel);
  color: inherit;
  box-shadow: var(--shadow);
}
dialog::backdrop {
  background: #0b0f1570;
}
form {
  display: flex;
  flex-direction: column;
  max-height: calc(100vh - 48px);
}
h2 {
  flex: none;
  padding: 12px 48px 12px 16px;
  border-bottom: 1px solid var(--border);
  font-size: 15px;
}
.body {
  position: relative;
  min-height: 0;
  padding: 16px;
  overflow: auto;
  overflow-wrap: anywhere;
}
.footer {
  justify-content: flex-end;
  padding: 10px 16px;
  border-top: 1px solid var(--border);
  background: var(--raised);
}
.close {
  position: absolute;
  top: 11px;
  right: 12px;
}
</style>
