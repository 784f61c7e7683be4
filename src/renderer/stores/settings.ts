import { defineStore } from 'pinia';
import { computed, shallowRef, type WritableComputedRef } from 'vue';
import type { AppInfo, Settings } from '../../main/requests';
import { onEvent, request } from '../../preload/client';
import { useNotices } from './notices';

export const useSettings = defineStore('settings', () => {
  // Both are set before the app is mounted.
  const current = shallowRef({} as Settings);
  const info = shallowRef({} as AppInfo);
  const unit = computed(() => current.value.unit);
  let unsaved = 0;

  /** What the main process says is older than a change that is still on its way there. */
  function receive(settings: Settings): void {
    if (unsaved === 0) current.value = settings;
  }

  async function load(): Promise<void> {
    onEvent('settings.changed', receive);
    receive(await request('settings.get', null));
  }

  /** Shows the change at once, and takes it back if it is refused. */
  async function change(changes: Partial<Settings>): Promise<void> {
    current.value = { ...current.value, ...changes };
    unsaved++;
    const saved = await useNotices().attempt(request('settings.set', changes));
    unsaved--;
    receive(saved ?? (await request('settings.get', null)));
  }

  /** One setting, for `v-model`. */
  function field<Key extends keyof Settings>(key: Key): WritableComputedRef<Settings[Key]> {
    return computed({ get: () => current.value[key], set: (value) => void change({ [key]: value }) });
  }

  return { field, current, info, unit, load, change };
});
