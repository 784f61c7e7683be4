<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import { localDate } from '../../engine/calendar/days';
import type { ReadOptions } from '../../imports/types';
import { request } from '../../preload/client';
import { displayText, listNames } from '../../text';
import type { InstrumentRow, RelinkPreview } from '../../workspace/types';
import AppButton from '../components/AppButton.vue';
import CheckBox from '../components/CheckBox.vue';
import FormField from '../components/FormField.vue';
import NoticeBox from '../components/NoticeBox.vue';
import ProgressBar from '../components/ProgressBar.vue';
import SelectInput from '../components/SelectInput.vue';
import { useAction, type Call } from '../composables/action';
import { format } from '../composables/appearance';
import { useQuery } from '../composables/query';
import { asRequestError } from '../failure';
import AnswerButtons from '../import/AnswerButtons.vue';
import { useDialogs } from '../stores/dialogs';
import { useInstruments } from '../stores/instruments';
import { useNotices } from '../stores/notices';
import { fileName, say } from '../wording';
import FormDialog from './FormDialog.vue';
import { offerUndo } from './replacement';

const { row } = defineProps<{ row: InstrumentRow }>();
const instruments = useInstruments();
const notices = useNotices();
const dialogs = useDialogs();
const linked = row.source.kind === 'file' ? row.source : null;
const detail = useQuery('instrument.detail', () => ({ id: row.id }), { version: () => `${row.revision}` });

const reading = useAction();
/** `options` are only the user's answers. The instrument's own choices go on counting. */
const file = shallowRef<{ path: string; options: ReadOptions; preview: RelinkPreview } | null>(null);
const seriesName = ref('');
const seriesChoices = computed(() => {
  const { names = [], seriesName: own = null } = file.value?.preview ?? {};
  const choices = names.map((name): [string, string] => [name, displayText(name)]);
  return own === null && names.length > 0 ? [['', 'Choose…'] as [string, string], ...choices] : choices;
});
const refusal = computed(() => (seriesName.value ? null : file.value?.preview.refusal));

const siblings = instruments.rows.filter(
  ({ id, source }) => id !== row.id && source.kind === 'file' && source.path === linked?.path,
);
/** Where the old file still serves, the user may well mean this series alone. */
const wholeFile = ref(siblings.every(({ status }) => status === 'failed'));

/** Offered only once the file has been refused as not continuing the stored prices. */
const mayReplace = ref(false);
const replaceHistory = ref(false);
watch([file, seriesName], () => (mayReplace.value = replaceHistory.value = false));

async function read(path: string, options: ReadOptions): Promise<void> {
  file.value = null;
  const preview = await request('instrument.previewRelink', { id: row.id, path, readOptions: options });
  file.value = { path, options, preview };
  seriesName.value = preview.seriesName ?? '';
}

function choose(): Promise<void> {
  return reading.run(async () => {
    const path = await request('dialog.chooseFile', null);
    if (path) await read(path, {});
  });
}

function answer(option: string, value: string): Promise<void> {
  const asked = file.value;
  return reading.run(
    async () => void (asked && (await read(asked.path, { ...asked.options, [option]: value }))),
  );
}

async function relink(call: Call): Promise<void> {
  if (!file.value) return;
  const { path, options, preview } = file.value;
  const input = {
    id: row.id,
    path,
    seriesName: seriesName.value === preview.seriesName ? undefined : seriesName.value,
    readOptions: options,
    replaceHistory: replaceHistory.value,
    wholeFile: wholeFile.value,
  };
  const { left } = await request('instrument.relink', input, call).catch((error: unknown) => {
    mayReplace.value ||= ['other-instrument', 'no-overlap', 'half-written'].includes(
      asRequestError(error).code,
    );
    throw error;
  });
  if (input.replaceHistory) offerUndo(row, `${row.name} now has the history of ${fileName(path)}.`);
  if (left.length > 0)
    notices.show('warning', `Still linked to the old file: ${listNames(left)}. ${say(left[0].message)}`);
}

function bringBack(): Promise<void> {
  return reading.run(async () => {
    await request('instrument.undoReplace', { id: row.id });
    await instruments.refresh();
    dialogs.open = null;
  });
}
</script>

<template>
  <FormDialog
    :title="`Link ${row.name} to another file`"
    :width="560"
    confirm="Link"
    :disabled="!file || !seriesName"
    doing="Linking"
    :perform="relink"
  >
    <p class="muted">
      For a file that has moved or been replaced. Its new days are taken in. Its reading, position, alert,
      decisions and ledger stay.
      <template v-if="linked">At present it is linked to {{ displayText(linked.path) }}.</template>
    </p>
    <NoticeBox v-if="detail.data?.replaced && !file" kind="info">
      Its history was replaced on {{ format.date(localDate(new Date(detail.data.replaced.at))) }}. The one
      before, from
      {{ detail.data.replaced.path === null ? 'the sample' : fileName(detail.data.replaced.path) }}, has been
      kept.
      <template #action><AppButton tiny @click="bringBack">Bring it back</AppButton></template>
    </NoticeBox>
    <div class="row">
      <AppButton @click="choose">Choose file…</AppButton>
      <ProgressBar v-if="reading.busy" label="Reading" />
      <span v-else class="grow">{{ displayText(file?.path ?? '') }}</span>
    </div>
    <NoticeBox v-if="reading.error" kind="error">{{ say(reading.error) }}</NoticeBox>
    <NoticeBox v-else-if="refusal?.question" kind="warning">
      <AnswerButtons :question="refusal.question" @answer="answer(refusal.question.option, $event)" />
    </NoticeBox>
    <NoticeBox v-else-if="refusal" kind="error">{{ say(refusal) }}</NoticeBox>
    <FormField v-if="seriesChoices.length > 1" label="Series"
      ><SelectInput v-model="seriesName" :options="seriesChoices"
    /></FormField>
    <CheckBox v-if="siblings.length > 0 && seriesName" v-model="wholeFile">
      Also link the old file’s
      {{ format.count(siblings.length, 'other instrument') }}
    </CheckBox>
    <CheckBox v-if="mayReplace" v-model="replaceHistory">
      Replace the stored prices with this file’s, and refit. This can be undone
    </CheckBox>
  </FormDialog>
</template>
