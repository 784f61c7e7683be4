<script setup lang="ts">
import { shallowRef } from 'vue';
import { request } from '../../preload/client';
import { backupTable, removedTable } from '../../tables/backups';
import { displayText } from '../../text';
import { BACKUPS_KEPT, DAYS_REMOVED_ARE_KEPT } from '../../workspace/safety/limits';
import type { Damage, Removed } from '../../workspace/safety/types';
import { describeDamage, describeSaved, describeSound } from '../../workspace/safety/words';
import AppButton from '../components/AppButton.vue';
import AppDialog from '../components/AppDialog.vue';
import DataTable from '../components/DataTable.vue';
import NoticeBox from '../components/NoticeBox.vue';
import ProgressBar from '../components/ProgressBar.vue';
import { useAction } from '../composables/action';
import { format } from '../composables/appearance';
import { useDialogs } from '../stores/dialogs';
import RestoreDialog from './RestoreDialog.vue';
import { useSafety } from './store';

interface Outcome {
  done?: string;
  damaged?: Damage[];
}

const safety = useSafety();
const dialogs = useDialogs();
const action = useAction();
const outcome = shallowRef<Outcome>({});
const close = (): void => void (dialogs.open = null);
void safety.readBackups();

function perform(work: () => Promise<Outcome>): Promise<void> {
  return action.run(async () => {
    outcome.value = {};
    outcome.value = await work();
    await safety.readBackups();
  });
}

const backUp = (): Promise<void> =>
  perform(async () => {
    const saved = await request('backup.create', null);
    return saved ? { done: describeSaved(saved), damaged: saved.damaged } : {};
  });

const verify = (): Promise<void> =>
  perform(async () => {
    const found = await request('workspace.verify', null);
    return found.ok ? { done: describeSound(found) } : { damaged: found.damaged };
  });

const chooseBackup = (): Promise<void> =>
  perform(async () => {
    const path = await request('dialog.chooseBackup', null);
    if (path) dialogs.show(RestoreDialog, { from: { path } });
    return {};
  });

const bringBack = (item: Removed): Promise<void> =>
  perform(async () => ({ done: await safety.bringBack([item]) }));
</script>

<template>
  <AppDialog show title="Backups and removed items" :width="640" @update:show="close">
    <div class="row">
      <AppButton :disabled="safety.isLost" @click="backUp">Save a backup…</AppButton>
      <AppButton @click="chooseBackup">Restore from a file…</AppButton>
      <AppButton @click="verify">Check for damage</AppButton>
      <ProgressBar v-if="action.busy" label="Working" />
    </div>
    <NoticeBox v-if="action.error" kind="error">{{ displayText(action.error.message) }}</NoticeBox>
    <NoticeBox v-if="outcome.done" kind="good">{{ displayText(outcome.done) }}</NoticeBox>
    <NoticeBox v-if="outcome.damaged?.length" kind="error">
      <span class="strong">Damaged</span>
      <p v-for="(damage, index) in outcome.damaged" :key="index">{{ displayText(describeDamage(damage)) }}</p>
    </NoticeBox>

    <section>
      <h3>Automatic backups</h3>
      <p class="muted small">
        One is made before each day’s first change, and the last {{ BACKUPS_KEPT.daily }} are kept. They share
        the workspace’s disk, so save one elsewhere now and then.
      </p>
      <DataTable
        v-if="safety.backups.length > 0"
        :table="backupTable(safety.backups, format.dateTime)"
        label="Automatic backups"
      >
        <template #action="{ row }">
          <AppButton tiny @click="dialogs.show(RestoreDialog, { from: row })">Restore…</AppButton>
        </template>
      </DataTable>
      <p v-else>None yet.</p>
    </section>

    <section v-if="!safety.isLost">
      <h3>Removed</h3>
      <p class="muted small">
        Whatever you remove can be brought back, with its ledger, for {{ DAYS_REMOVED_ARE_KEPT }} days.
      </p>
      <DataTable
        v-if="safety.removed.length > 0"
        :table="removedTable(safety.removed, format.dateTime)"
        label="Removed"
      >
        <template #action="{ row }"><AppButton tiny @click="bringBack(row)">Bring back</AppButton></template>
      </DataTable>
      <p v-else>Nothing has been removed.</p>
    </section>
    <template #footer><AppButton kind="primary" @click="close">Done</AppButton></template>
  </AppDialog>
</template>

<style scoped>
section {
  display: flex;
  flex-direction: column;
  gap: 4px;
  margin-top: 4px;
}
</style>
