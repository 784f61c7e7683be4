import { defineStore } from 'pinia';
import { ref, shallowRef, type Component } from 'vue';
import type { InstrumentRow } from '../../workspace/types';

type InstrumentDialog = 'model' | 'rename' | 'remove' | 'relink' | 'alert';

/** A dialog keeps the instrument that it was opened for, whatever is selected meanwhile. */
type OpenDialog =
  | { name: 'own'; component: Component; props: Record<string, unknown> }
  | { name: 'export' | 'settings' }
  | { name: InstrumentDialog; row: InstrumentRow };

export const useDialogs = defineStore('dialogs', () => {
  const open = shallowRef<OpenDialog | null>(null);
  /** The part of the manual that is open, as `page#heading`. It may lie over another dialog. */
  const manual = ref<string | null>(null);
  const importing = ref(false);
  const importPaths = shallowRef<string[]>([]);

  function startImport(paths: string[] = []): void {
    importPaths.value = paths;
    importing.value = true;
  }

  /** Opens a dialog that a page brings with it. It closes by setting `open` to null, as `FormDialog` does. */
  function show(component: Component, props: Record<string, unknown> = {}): void {
    open.value = { name: 'own', component, props };
  }

  return { open, manual, show, importing, importPaths, startImport };
});
