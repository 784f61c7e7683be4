import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { useRouter } from 'vue-router';
import type { RequestName, Input, Output } from '../../main/requests';
import { request } from '../../preload/client';
import type { BookId, BookRow } from '../../workspace/books/types';
import type { Fraction } from '../../workspace/operations/operation';
import { asRequestError, isCancelled } from '../failure';
import { useInstruments } from '../stores/instruments';
import { useUpdating } from '../stores/updating';

const SELECTED = 'book';
const HAS_OPENED = 'has-opened';

/** Work on a book that the page shows with its progress and a Cancel. */
interface Work {
  label: string;
  fraction: number | null;
  onCancel(): void;
}

/** Each firm is followed by its desks. A desk of two firms stands under the first. */
function inTreeOrder(rows: BookRow[]): BookRow[] {
  const desks = new Set(rows.flatMap(({ members }) => members ?? []));
  const withDesks = (row: BookRow): BookRow[] => [
    row,
    ...(row.members ?? []).flatMap((member) => rows.filter(({ id }) => id === member)).flatMap(withDesks),
  ];
  return [...new Set(rows.filter(({ id }) => !desks.has(id)).flatMap(withDesks))];
}

export const useBooks = defineStore('books', () => {
  const instruments = useInstruments();
  const updating = useUpdating();
  const router = useRouter();
  const rows = shallowRef<BookRow[]>([]);
  const isRead = ref(false);
  const problem = ref<string | null>(null);
  const work = shallowRef<Work | null>(null);
  const selectedId = ref(Number(localStorage.getItem(SELECTED)));
  /** Shared by the books, so that one can be set against another on the same tab. */
  const tab = ref('summary');
  const selected = computed(
    () =>
      rows.value.find(({ id }) => id === selectedId.value) ??
      rows.value.find(({ simulated }) => !simulated) ??
      rows.value.at(0) ??
      null,
  );

  /** The past close or the earlier revision that the selected book is shown at; null for its present figures. */
  const day = shallowRef<{ asOf: string; revision?: number } | null>(null);
  watch(
    () => selected.value?.id,
    () => (day.value = null),
    { flush: 'sync' },
  );

  function showClose(asOf: string, revision?: number): void {
    day.value = asOf === selected.value?.asOf && revision === undefined ? null : { asOf, revision };
  }

  let lastRead = 0;
  async function read(): Promise<void> {
    const own = ++lastRead;
    try {
      const list = await request('book.list', null);
      if (own === lastRead || !isRead.value) rows.value = inTreeOrder(list);
      problem.value = null;
    } catch (error) {
      problem.value = asRequestError(error).message;
    }
    isRead.value = true;
  }

  function select(id: BookId): void {
    selectedId.value = id;
    localStorage.setItem(SELECTED, String(id));
  }

  function step(by: 1 | -1): void {
    const next = rows.value[rows.value.findIndex((row) => row === selected.value) + by];
    if (next) select(next.id);
  }

  async function show(id: BookId): Promise<void> {
    select(id);
    day.value = null;
    await router.push('/portfolio');
  }

  /** Shows a book that has just been stored. */
  async function showNew(row: BookRow): Promise<void> {
    rows.value = [...rows.value.filter(({ id }) => id !== row.id), row];
    await Promise.all([show(row.id), read()]);
  }

  async function perform<N extends RequestName>(label: string, name: N, input: Input<N>): Promise<Output<N>> {
    const abort = new AbortController();
    const own: Work = { label, fraction: null, onCancel: () => abort.abort() };
    work.value = own;
    try {
      return await request(name, input, {
        signal: abort.signal,
        onProgress: (step) => (work.value = { ...own, fraction: (step as Fraction).fraction }),
      });
    } finally {
      if (work.value?.onCancel === own.onCancel) work.value = null;
    }
  }

  /** Books whose refresh was cancelled, or could not be stored. They wait to be asked for. */
  const left = new Set<BookId>();

  async function recompute({ id, name }: BookRow): Promise<void> {
    left.delete(id);
    try {
      await perform(`Calculating ${name}`, 'book.refresh', { id });
    } catch (error) {
      left.add(id);
      if (!isCancelled(error)) throw error;
    } finally {
      await read();
    }
  }

  watch(
    () => instruments.generation,
    (generation) => generation > 0 && void read(),
    { immediate: true },
  );

  // A refit or a correction changes a book as an update does. An update refreshes the books itself.
  watch([rows, () => updating.status.running], () => {
    const outdated = rows.value.find((row) => row.outdated && !left.has(row.id));
    if (outdated && !work.value && !updating.status.running) recompute(outdated).catch(asRequestError);
  });

  // The window opens on the book, unless the user has gone somewhere first.
  const firstPage = location.hash;
  watch(
    isRead,
    () => {
      const isOpening = !sessionStorage.getItem(HAS_OPENED) && location.hash === firstPage;
      sessionStorage.setItem(HAS_OPENED, 'yes');
      if (isOpening && rows.value.some(({ simulated }) => !simulated)) void router.replace('/portfolio');
    },
    { once: true },
  );

  return {
    rows,
    isRead,
    problem,
    selected,
    tab,
    day,
    showClose,
    work,
    read,
    select,
    step,
    show,
    showNew,
    perform,
    recompute,
  };
});
