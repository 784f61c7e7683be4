import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import { onEvent, request } from '../../preload/client';
import { displayText } from '../../text';
import type { InstrumentId, InstrumentRow } from '../../workspace/types';
import { format } from '../composables/appearance';
import { asRequestError } from '../failure';
import { sortRows } from '../sorting';
import { useSettings } from './settings';

const STALENESS_CHECK_MS = 10 * 60_000;

export const useInstruments = defineStore('instruments', () => {
  const settings = useSettings();
  const rows = shallowRef<InstrumentRow[]>([]);
  const state = ref<'opening' | 'open' | 'failed'>('opening');
  /** Why the workspace could not be opened, or why the list could not be read again. */
  const problem = ref<string | null>(null);
  /** Rises each time the list has been read, for what depends on the whole workspace. */
  const generation = ref(0);

  const selectedId = computed(() => settings.current.instrumentId);
  const selected = computed<InstrumentRow | null>(
    () => rows.value.find((row) => row.id === selectedId.value) ?? rows.value[0] ?? null,
  );

  async function read(): Promise<void> {
    try {
      const list = await request(state.value === 'open' ? 'instrument.list' : 'workspace.open', null);
      for (const row of list) row.name = displayText(row.name);
      rows.value = sortRows(list, ({ name }) => name, false, format.value.locale);
      state.value = 'open';
      problem.value = null;
      generation.value++;
    } catch (error) {
      if (state.value === 'opening') state.value = 'failed';
      problem.value = asRequestError(error).message;
    }
    // A selection that merely fell on the first row would move when another name sorts before it.
    if (selected.value && selectedId.value === null) select(selected.value.id);
  }

  let running: Promise<void> = Promise.resolve();
  let queued: Promise<void> | null = null;

  /** Resolves once a read that began after this call has ended. Reads never overlap, so none lands late. */
  function refresh(): Promise<void> {
    queued ??= running.then(() => {
      queued = null;
      return (running = read());
    });
    return queued;
  }

  function select(id: InstrumentId): void {
    if (id !== selectedId.value) void settings.change({ instrumentId: id });
  }

  function step(by: 1 | -1): void {
    const next = rows.value[rows.value.findIndex((row) => row === selected.value) + by];
    if (next) select(next.id);
  }

  onEvent('workspace.changed', () => void refresh());
  onEvent('update.ended', () => void refresh());
  // An instrument goes stale with the passing of time alone.
  const reconsider = (): void => void (state.value === 'open' && refresh());
  window.addEventListener('focus', reconsider);
  setInterval(reconsider, STALENESS_CHECK_MS);

  return { rows, state, problem, generation, selected, refresh, select, step };
});
