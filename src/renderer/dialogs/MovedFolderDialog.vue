<script setup lang="ts">
import { ref } from 'vue';
import { request } from '../../preload/client';
import { displayText, listNames } from '../../text';
import type { InstrumentRow } from '../../workspace/types';
import AppButton from '../components/AppButton.vue';
import FormField from '../components/FormField.vue';
import NoticeBox from '../components/NoticeBox.vue';
import SelectInput from '../components/SelectInput.vue';
import { useAction } from '../composables/action';
import { format } from '../composables/appearance';
import { useInstruments } from '../stores/instruments';
import { useNotices } from '../stores/notices';
import { useUpdating } from '../stores/updating';
import { say } from '../wording';
import FormDialog from './FormDialog.vue';
import { folderOf, linkedFolders } from './linked-folders';

/** With a `row`, it begins on that instrument's folder. */
const { row } = defineProps<{ row?: InstrumentRow }>();
const notices = useNotices();
const updating = useUpdating();

const folders = linkedFolders(useInstruments().rows);
const choices = folders.map(
  ({ path, count }) => [path, `${displayText(path)} (${format.value.count(count, 'instrument')})`] as const,
);
const from = ref((row ? linkedFolders([row]) : folders)[0]?.path ?? '');
const choosing = useAction();
const to = ref<string | null>(null);

async function choose(): Promise<void> {
  const [file] = await request('dialog.chooseFolder', null);
  if (file) to.value = folderOf(file);
}

async function follow(): Promise<void> {
  if (!to.value) return;
  const { moved, missing } = await request('workspace.relinkMoved', { from: from.value, to: to.value });
  if (missing.length > 0) {
    notices.show('warning', `The new folder has no file for ${listNames(missing.map(({ name }) => name))}.`);
  }
  if (moved.length > 0) void updating.start();
}
</script>

<template>
  <FormDialog
    title="Follow a folder that has moved"
    :width="600"
    confirm="Follow and update"
    :disabled="!to"
    :perform="follow"
  >
    <p class="muted">
      Every instrument and book that reads from it is linked to the same file in the new folder. The ledgers
      stay.
    </p>
    <FormField label="It was"><SelectInput v-model="from" :options="choices" /></FormField>
    <div class="row">
      <AppButton @click="choosing.run(choose)">Choose where it is now…</AppButton>
      <span class="grow">{{ displayText(to ?? '') }}</span>
    </div>
    <NoticeBox v-if="choosing.error" kind="error">{{ say(choosing.error) }}</NoticeBox>
  </FormDialog>
</template>
