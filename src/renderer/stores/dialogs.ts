import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import type { InstrumentRow } from '../../workspace/types';

type InstrumentDialog = 'model' | 'rename' | 'remove' | 'relink' | 'alert';

/** A dialog keeps the instrument that it was opened for, whatever is selected meanwhile. */
type OpenDialog = { name: 'export' | 'settings' } | { name: InstrumentDialog; row: InstrumentRow };

export const useDialogs = defineStore('dialogs', () => {
  const open = shallowRef<OpenDialog | null>(null);
  const importing = ref(false);
  const importPaths = shallowRef<string[]>([]);

  function startImport(paths: string[] = []): void {
    importPaths.value = paths;
    importing.value = true;
  }

  return { open, importing, importPaths, startImport };
});
