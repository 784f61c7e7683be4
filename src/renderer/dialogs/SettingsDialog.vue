<script setup lang="ts">
import { request } from '../../preload/client';
import { displayText } from '../../text';
import AppButton from '../components/AppButton.vue';
import AppDialog from '../components/AppDialog.vue';
import CheckBox from '../components/CheckBox.vue';
import SegmentedInput from '../components/SegmentedInput.vue';
import UnitSwitch from '../components/UnitSwitch.vue';
import { format } from '../composables/appearance';
import BackupsDialog from '../safety/BackupsDialog.vue';
import { useDialogs, CONTENTS } from '../stores/dialogs';
import { useNotices } from '../stores/notices';
import { useSettings } from '../stores/settings';

const THEMES = [
  ['system', 'As the system'],
  ['light', 'Light'],
  ['dark', 'Dark'],
] as const;
const settings = useSettings();
const dialogs = useDialogs();
const { attempt } = useNotices();
const theme = settings.field('theme');
const notifications = settings.field('notifications');
const tray = settings.field('tray');
const close = (): void => void (dialogs.open = null);
</script>

<template>
  <AppDialog show title="Settings" :width="560" @update:show="close">
    <dl>
      <dt>Appearance</dt>
      <dd><SegmentedInput v-model="theme" label="Appearance" :options="THEMES" /></dd>
      <dt>Volatility</dt>
      <dd><UnitSwitch /></dd>
      <dt>Numbers and dates</dt>
      <dd>
        {{ format.number(1234.56) }} and {{ format.date('2020-04-17') }}
        <span class="muted">from the system’s region, {{ format.locale }}</span>
      </dd>
      <dt>Notifications</dt>
      <dd>
        <CheckBox v-model="notifications">Notify of failed updates and of alerts</CheckBox>
      </dd>
      <dt>Tray</dt>
      <dd>
        <CheckBox v-model="tray">Keep running once the window is closed</CheckBox>
      </dd>
      <dt>Schedule</dt>
      <dd><RouterLink to="/updates" @click="close">On the Updates page</RouterLink></dd>
      <dt>Workspace</dt>
      <dd class="row">
        <span class="grow">{{ displayText(settings.info.workspaceDirectory) }}</span>
        <AppButton tiny @click="attempt(request('app.showWorkspace', null))">Show</AppButton>
      </dd>
      <dt>Backups</dt>
      <dd class="row">
        <span class="grow">Before each day’s first change</span>
        <AppButton tiny @click="dialogs.show(BackupsDialog)">Backups and removed items…</AppButton>
      </dd>
      <dt>Manual</dt>
      <dd><AppButton tiny @click="dialogs.manual = CONTENTS">Open the manual</AppButton></dd>
      <dt>Version</dt>
      <dd class="row">
        <span class="grow">{{ settings.info.version }}</span>
        <AppButton tiny @click="attempt(request('log.open', null))">Open the log</AppButton>
      </dd>
    </dl>
    <template #footer><AppButton kind="primary" @click="close">Done</AppButton></template>
  </AppDialog>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: auto 1fr;
  align-items: center;
  gap: 10px 20px;
}
dt {
  color: var(--muted);
}
</style>
