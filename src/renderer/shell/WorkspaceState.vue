<script setup lang="ts">
import { request } from '../../preload/client';
import AppButton from '../components/AppButton.vue';
import EmptyState from '../components/EmptyState.vue';
import NoticeBox from '../components/NoticeBox.vue';
import ProgressBar from '../components/ProgressBar.vue';
import { useDialogs } from '../stores/dialogs';
import { useInstruments } from '../stores/instruments';
import { useNotices } from '../stores/notices';

/** `invite` asks for the first prices, where no page stands in an empty workspace. */
defineProps<{ invite: boolean }>();

const instruments = useInstruments();
const dialogs = useDialogs();
const { attempt, show } = useNotices();

async function addSample(): Promise<void> {
  const outcomes = await attempt(
    request('instrument.add', {
      instruments: [{ source: { kind: 'sample' } }],
    }),
  );
  for (const outcome of outcomes ?? []) if ('error' in outcome) show('error', outcome.error.message);
  await instruments.refresh();
}
</script>

<template>
  <NoticeBox v-if="instruments.state === 'open' && instruments.problem" kind="error">
    The workspace could not be read again, so these figures may be out of date. {{ instruments.problem }}
    <template #action><AppButton tiny @click="instruments.refresh">Try again</AppButton></template>
  </NoticeBox>
  <EmptyState v-if="instruments.state === 'opening'">
    <template #action><ProgressBar label="Opening the workspace" /></template>
  </EmptyState>
  <EmptyState
    v-else-if="instruments.state === 'failed'"
    title="The workspace could not be opened"
    role="alert"
  >
    {{ instruments.problem }}
    <template #action>
      <AppButton kind="primary" @click="instruments.refresh">Try again</AppButton>
      <AppButton @click="attempt(request('app.showWorkspace', null))">Show its folder</AppButton>
      <AppButton @click="attempt(request('log.open', null))">Open the log</AppButton>
    </template>
  </EmptyState>
  <EmptyState v-else-if="invite" title="No instruments yet">
    Drop files of prices on this window, or choose them. Volcast reads CSV, Excel, Parquet and JSON, fits a
    model, and keeps the forecast up to date as the file grows.
    <template #action>
      <AppButton kind="primary" @click="dialogs.startImport()">Import prices…</AppButton>
      <AppButton @click="addSample">Add the S&amp;P 500 sample</AppButton>
    </template>
  </EmptyState>
</template>
