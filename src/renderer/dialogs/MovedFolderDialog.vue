<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import { request } from '../../preload/client';
import { displayText, listNames } from '../../text';
import type { LinkedFolder } from '../../workspace/types';
import AppButton from '../components/AppButton.vue';
import FormField from '../components/FormField.vue';
import NoticeBox from '../components/NoticeBox.vue';
import SelectInput from '../components/SelectInput.vue';
import { useAction } from '../composables/action';
import { format } from '../composables/appearance';
import { useNotices } from '../stores/notices';
import { useUpdating } from '../stores/updating';
import { say } from '../wording';
import FormDialog from './FormDialog.vue';

/** With a `file`, it begins on a folder that holds it. */
const { file } = defineProps<{ file?: string }>();
const notices = useNotices();
const updating = useUpdating();

/** Asked anew at each opening, since folders move without the workspace knowing. */
const folders = shallowRef<LinkedFolder[]>([]);
const labelOf = ({ path, count, missing }: LinkedFolder): string =>
  `${displayText(path)} (${format.value.count(count, 'link')}${missing > 0 ? `, ${format.value.integer(missing)} broken` : ''})`;
const choices = computed(() => folders.value.map((each) => [each.path, labelOf(each)] as const));
const holdsFile = ({ path }: LinkedFolder): boolean =>
  !file || ['/', '\\'].some((end) => file.startsWith(path + end));
const from = ref('');
const choosing = useAction();
const to = ref<string | null>(null);

void choosing.run(async () => {
  folders.value = await request('workspace.linkedFolders', null);
  from.value = (folders.value.find(holdsFile) ?? folders.value.at(0))?.path ?? '';
});

async function choose(): Promise<void> {
  to.value = (await request('dialog.chooseMovedFolder', null)) ?? to.value;
}

async function follow(): Promise<void> {
  if (!to.value) return;
  const { moved, missing } = await request('workspace.relinkMoved', { from: from.value, to: to.value });
  if (missing.length > 0) {
    notices.show('warning', `The new folder has no file for ${listNames(missing)}.`);
  }
  if (moved.length > 0) void updating.start();
}
</script>

<template>
  <FormDialog
    title="Follow a folder that has moved"
    :width="600"
    confirm="Follow and update"
    :disabled="!to || !from"
    :perform="follow"
  >
    <p class="muted">
      Everything that reads from it, or from a folder inside it, is linked to the same file in the new folder.
      The ledgers stay.
    </p>
    <FormField label="It was"><SelectInput v-model="from" :options="choices" /></FormField>
    <div class="row">
      <AppButton @click="choosing.run(choose)">Choose where it is now…</AppButton>
      <span class="grow">{{ displayText(to ?? '') }}</span>
    </div>
    <NoticeBox v-if="choosing.error" kind="error">{{ say(choosing.error) }}</NoticeBox>
  </FormDialog>
</template>
