<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import type { FilePreview, ReadOptions } from '../../imports/types';
import { request } from '../../preload/client';
import { displayText } from '../../text';
import type { InstrumentRow } from '../../workspace/types';
import AppButton from '../components/AppButton.vue';
import FormField from '../components/FormField.vue';
import NoticeBox from '../components/NoticeBox.vue';
import ProgressBar from '../components/ProgressBar.vue';
import SelectInput from '../components/SelectInput.vue';
import { useAction } from '../composables/action';
import { asRequestError } from '../failure';
import { say } from '../wording';
import FormDialog from './FormDialog.vue';

const { row } = defineProps<{ row: InstrumentRow }>();
const linked = row.source.kind === 'file' ? row.source : null;

const reading = useAction();
const file = shallowRef<{ path: string; options: ReadOptions; preview: FilePreview } | null>(null);
const seriesName = ref('');
const seriesChoices = computed(
  () => file.value?.preview.series.map(({ name }) => [name, displayText(name)] as const) ?? [],
);
const refusal = computed(() => file.value?.preview.refusal);

/** Offered only once the file has been refused as not continuing the stored prices. */
const mayReplace = ref(false);
const replaceHistory = ref(false);
watch([file, seriesName], () => (mayReplace.value = replaceHistory.value = false));

async function read(path: string, options: ReadOptions): Promise<void> {
  file.value = null;
  const preview = await request('file.preview', { path, readOptions: options });
  file.value = { path, options, preview };
  const same = preview.series.find(({ name }) => name === linked?.seriesName);
  seriesName.value = (same ?? preview.series.at(0))?.name ?? '';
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

async function relink(): Promise<void> {
  if (!file.value) return;
  const { path, preview } = file.value;
  const choices = {
    seriesName: seriesName.value,
    readOptions: preview.choices,
    replaceHistory: replaceHistory.value,
  };
  try {
    await request('instrument.relink', { id: row.id, path, ...choices });
  } catch (error) {
    mayReplace.value ||= ['other-instrument', 'no-overlap', 'half-written'].includes(
      asRequestError(error).code,
    );
    throw error;
  }
}
</script>

<template>
  <FormDialog
    :title="`Link ${row.name} to another file`"
    :width="560"
    confirm="Link"
    :disabled="!file || !seriesName"
    :perform="relink"
  >
    <p class="muted">
      For a file that has moved or been replaced. Its new days are taken in, and the ledger stays.
      <template v-if="linked">At present it is linked to {{ displayText(linked.path) }}.</template>
    </p>
    <div class="row">
      <AppButton @click="choose">Choose file…</AppButton>
      <ProgressBar v-if="reading.busy" label="Reading" />
      <span v-else class="grow">{{ displayText(file?.path ?? '') }}</span>
    </div>
    <NoticeBox v-if="reading.error" kind="error">{{ say(reading.error) }}</NoticeBox>
    <NoticeBox v-else-if="refusal?.question" kind="warning">
      <p>{{ refusal.question.text }}</p>
      <div class="fields">
        <AppButton
          v-for="{ value, label } in refusal.question.answers"
          :key="value"
          tiny
          @click="answer(refusal.question.option, value)"
        >
          {{ label }}
        </AppButton>
      </div>
    </NoticeBox>
    <NoticeBox v-else-if="refusal" kind="error">{{ say(refusal) }}</NoticeBox>
    <FormField v-if="seriesChoices.length > 1" label="Series"
      ><SelectInput v-model="seriesName" :options="seriesChoices"
    /></FormField>
    <label v-if="mayReplace" class="choice">
      <input v-model="replaceHistory" type="checkbox" />Replace the stored prices with this file’s, and refit
    </label>
    <template #status="{ busy }"><ProgressBar v-if="busy" label="Linking" /></template>
  </FormDialog>
</template>
