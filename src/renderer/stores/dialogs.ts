import { defineStore } from 'pinia';
import { ref, shallowRef, type Component } from 'vue';

/** The page of the manual that lists the others. */
export const CONTENTS = 'README';

export const useDialogs = defineStore('dialogs', () => {
  /** A dialog keeps what it was opened for, whatever is selected meanwhile. */
  const open = shallowRef<{ component: Component; props: Record<string, unknown> } | null>(null);
  /** The part of the manual that is open, as `page#heading`. It may lie over another dialog. */
  const manual = ref<string | null>(null);
  const importing = ref(false);
  const importPaths = shallowRef<string[]>([]);

  function startImport(paths: string[] = []): void {
    importPaths.value = paths;
    importing.value = true;
  }

  /** A dialog closes by setting `open` to null, as `FormDialog` does. */
  function show(component: Component, props: Record<string, unknown> = {}): void {
    open.value = { component, props };
  }

  return { open, manual, show, importing, importPaths, startImport };
});
