<script setup lang="ts">
import { computed, nextTick, onUnmounted, ref, useTemplateRef, watch } from 'vue';
import { DISTRIBUTION_CHOICES, RECOMMENDED_MODEL } from '../../engine/catalogue';
import type { Message } from '../../engine/findings/types';
import type { DistributionName } from '../../engine/types';
import { request } from '../../preload/client';
import { capitalised } from '../../text';
import type { Count } from '../../workspace/operations';
import type { AddOutcome, InstrumentId, NewInstrument } from '../../workspace/types';
import AppButton from '../components/AppButton.vue';
import AppDialog from '../components/AppDialog.vue';
import EmptyState from '../components/EmptyState.vue';
import NoticeBox from '../components/NoticeBox.vue';
import ProgressBar from '../components/ProgressBar.vue';
import SelectInput from '../components/SelectInput.vue';
import { useAction } from '../composables/action';
import { format } from '../composables/appearance';
import { isCancelled } from '../failure';
import { useInstruments } from '../stores/instruments';
import { useNotices } from '../stores/notices';
import FileDetail from './FileDetail.vue';
import { bookChoice, choiceFor, tickedSeries } from './import-file';
import { ASKING, listRows, type ListRow } from './list-rows';
import SeriesList from './SeriesList.vue';
import { ImportSession } from './session';

const { paths } = defineProps<{ paths: string[] }>();
const emit = defineEmits<{ close: []; added: [ids: InstrumentId[]]; books: [paths: string[]] }>();

const DISTRIBUTIONS: [DistributionName | null, string][] = [
  [null, 'Auto'],
  ...DISTRIBUTION_CHOICES.map(({ name, label }): [DistributionName, string] => [name, capitalised(label)]),
];

const session = new ImportSession();
const { state, range } = session;
const distribution = ref<DistributionName | null>(null);
const choosing = useAction();
const adding = useAction();
const fraction = ref(0);
const failedCount = ref(0);
const cancelNote = ref('');
const instruments = useInstruments();
const notices = useNotices();
let isOpen = true;
let hasAdded = false;
let cancelling = new AbortController();

watch(
  () => paths,
  () => session.open(paths),
  { immediate: true },
);
watch(range, () => session.applyRange());
watch(session.focus, () => session.refresh());
onUnmounted(() => {
  isOpen = false;
  session.close();
  cancelling.abort();
});

const priceFiles = computed(() => state.files.filter(({ preview }) => !preview?.isPositions));
const bookPaths = computed(() =>
  state.files
    .filter((file) => file.preview?.isPositions && bookChoice(file).isTicked)
    .map(({ path }) => path),
);
const tickedCount = computed(
  () =>
    priceFiles.value.flatMap((file) => listRows(file)[0].choices).filter(({ isTicked }) => isTicked).length,
);
const readingCount = computed(() => state.files.filter(({ isReading }) => isReading).length);
const unusable = computed(() =>
  priceFiles.value.filter((file) => !file.isReading && !file.preview?.series.length),
);
/** The files and series that give nothing as they are read now. */
const refused = computed(() => [
  ...unusable.value.map((file) => listRows(file)[0]),
  ...priceFiles.value
    .flatMap(listRows)
    .filter(({ file, seriesName }) => file.preview?.refused.some(({ name }) => name === seriesName)),
]);
const addLabel = computed(() => {
  const { count } = format.value;
  const [series, books] = [
    count(tickedCount.value, 'series', 'series'),
    count(bookPaths.value.length, 'book'),
  ];
  if (bookPaths.value.length === 0) return `Add ${series}`;
  return tickedCount.value > 0 ? `Add ${series} and ${books}` : `Add ${books}`;
});
const error = computed(() => choosing.error ?? adding.error);

function choose(dialog: 'dialog.chooseFiles' | 'dialog.chooseFolder'): Promise<void> {
  return choosing.run(async () => session.open(await request(dialog, null)));
}

/** A book needs its instruments, so it follows once the user is done with those. */
function close(): void {
  if (hasAdded && bookPaths.value.length > 0) emit('books', bookPaths.value);
  emit('close');
}

// With nothing but positions, there is nothing to decide here.
watch(readingCount, (count) => {
  const isOnlyPositions = state.files.length > 0 && state.files.every(({ preview }) => preview?.isPositions);
  if (count > 0 || !isOnlyPositions) return;
  emit('books', bookPaths.value);
  emit('close');
});

const isShown = ({ file, seriesName }: ListRow): boolean =>
  file === state.file && (seriesName === null || seriesName === session.shownName.value);

function showNextRefused(): void {
  const { file, seriesName } = refused.value[(refused.value.findIndex(isShown) + 1) % refused.value.length];
  session.show(file, seriesName);
}

// Once the files are read, the first question is shown, or with none Enter adds them. A user who has moved on is left there.
const addButton = useTemplateRef('addButton');
watch(readingCount, async (count) => {
  const active = document.activeElement;
  const isUntouched = !active || active === document.body || active.closest('.choosers, .invitation');
  if (count > 0 || !isUntouched) return;
  const asking = refused.value.find(({ note }) => note === ASKING);
  if (asking && !hasAdded && !refused.value.some(isShown)) session.show(asking.file, asking.seriesName);
  if (refused.value.length > 0) return;
  await nextTick();
  addButton.value?.$el.focus();
});

function showFirstFailure(): void {
  for (const file of state.files) {
    const failed = file.preview?.series.find(({ name }) => choiceFor(file, name).failure);
    if (failed) return session.show(file, failed.name);
  }
}

function failureOf(outcome: AddOutcome): Message | null {
  if ('error' in outcome) return outcome.error;
  const message = `It is linked already, as ${outcome.name}, which was left as it is. To add it a second time with these settings, give it another name.`;
  return outcome.existed ? { code: 'already-linked', message } : null;
}

/** Null after Cancel. The series that were stored by then stay, and the user is told. */
async function addUntilCancelled(wanted: NewInstrument[]): Promise<AddOutcome[] | null> {
  if (wanted.length === 0) return [];
  const before = new Set(instruments.rows.map(({ id }) => id));
  const onProgress = ({ done, total }: Count): number => (fraction.value = done / total);
  try {
    return await request(
      'instrument.add',
      { instruments: wanted },
      { signal: cancelling.signal, onProgress },
    );
  } catch (error) {
    if (!isCancelled(error)) throw error;
    await instruments.refresh();
    const { integer, count } = format.value;
    const added = instruments.rows.filter(({ id }) => !before.has(id)).length;
    const stored = `${integer(added)} of ${count(wanted.length, 'series', 'series')} had been added by then, and will stay.`;
    cancelNote.value = `Cancelled. ${added > 0 ? stored : 'Nothing was added.'}`;
    if (isOpen) session.readAgain();
    else if (added > 0) notices.show('warning', cancelNote.value);
    return null;
  }
}

/** The dialog stays open while anything in it still needs the user: a series that failed, or a file that gave none. */
async function add(): Promise<void> {
  const wanted = state.files.flatMap((file) => tickedSeries(file, range));
  cancelling = new AbortController();
  fraction.value = failedCount.value = 0;
  cancelNote.value = '';
  const options = distribution.value ? { variance: RECOMMENDED_MODEL, dist: distribution.value } : undefined;
  const outcomes = await addUntilCancelled(wanted.map(({ instrument }) => ({ ...instrument, options })));
  if (!outcomes) return;
  outcomes.forEach((outcome, index) => {
    const failure = failureOf(outcome);
    Object.assign(wanted[index].choice, { isAdded: failure === null, failure });
  });
  const ids = outcomes.flatMap((outcome) => ('row' in outcome && !outcome.existed ? [outcome.row.id] : []));
  hasAdded = true;
  emit('added', ids);
  failedCount.value = outcomes.length - ids.length;
  if (failedCount.value > 0) showFirstFailure();
  else if (unusable.value.length > 0 && wanted.length > 0) session.show(unusable.value[0]);
  else close();
}
</script>

<template>
  <AppDialog
    :show="true"
    title="Import prices"
    :width="state.file ? 1180 : 560"
    @update:show="close"
    @submit="adding.run(add)"
  >
    <NoticeBox v-if="error" kind="error">{{ error.message }}</NoticeBox>
    <div v-if="state.file" class="panes" :inert="adding.busy">
      <div class="stack">
        <div class="row choosers">
          <AppButton class="grow" @click="choose('dialog.chooseFiles')">Choose files…</AppButton>
          <AppButton class="grow" @click="choose('dialog.chooseFolder')">Choose folder…</AppButton>
        </div>
        <SeriesList :session="session" />
        <NoticeBox v-if="cancelNote" kind="warning">{{ cancelNote }}</NoticeBox>
        <NoticeBox v-else-if="failedCount > 0" kind="warning"
          >{{ format.count(failedCount, 'series', 'series') }} could not be added. Each shows its
          cause.</NoticeBox
        >
        <NoticeBox v-else-if="refused.some((row) => !isShown(row))" kind="warning">
          {{ format.integer(refused.length) }} cannot be added as read.
          <template #action><AppButton tiny @click="showNextRefused">Show</AppButton></template>
        </NoticeBox>
      </div>
      <FileDetail :key="state.file.path" :session="session" :file="state.file" />
    </div>
    <EmptyState v-else title="Drop price files or a folder here" class="invitation">
      Prices, returns or yields in CSV, Excel, Parquet or JSON, as a vendor or a spreadsheet saved them. A
      list of positions among them becomes a book. Files stay linked for the daily update, and are never
      changed.
      <template #action>
        <AppButton kind="primary" @click="choose('dialog.chooseFiles')">Choose files…</AppButton>
        <AppButton @click="choose('dialog.chooseFolder')">Choose folder…</AppButton>
      </template>
    </EmptyState>

    <template v-if="state.file" #footer>
      <ProgressBar v-if="adding.busy" label="Fitting" :fraction="fraction" @cancel="cancelling.abort()" />
      <template v-else>
        <label class="row"
          ><span class="muted">Distribution</span
          ><SelectInput v-model="distribution" :options="DISTRIBUTIONS"
        /></label>
        <label class="row"
          ><span class="muted">From</span
          ><input v-model="range.from" type="date" :max="range.to || '2199-12-31'"
        /></label>
        <label class="row"
          ><span class="muted">To</span><input v-model="range.to" type="date" max="2199-12-31"
        /></label>
        <span class="grow muted small ellipsis" role="status">
          <template v-if="readingCount > 0">Reading {{ format.count(readingCount, 'file') }}…</template>
          <template v-else-if="range.to">The next update carries on from the end date.</template>
        </span>
        <AppButton @click="close">Close</AppButton>
        <AppButton
          ref="addButton"
          kind="primary"
          submit
          :disabled="tickedCount + bookPaths.length === 0 || readingCount > 0"
          >{{ addLabel }}</AppButton
        >
      </template>
    </template>
  </AppDialog>
</template>

<style scoped>
.panes {
  display: grid;
  grid-template: minmax(0, 1fr) / 272px minmax(0, 1fr);
  gap: 16px;
  height: min(700px, 100vh - 180px);
}
.invitation {
  min-height: 220px;
  border: 1px dashed var(--control-border);
  border-radius: var(--radius);
}
</style>
