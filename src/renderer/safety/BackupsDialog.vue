<script setup lang="ts">
import { shallowRef } from 'vue';
import { request } from '../../preload/client';
import { displayText } from '../../text';
import { BACKUPS_KEPT, DAYS_REMOVED_ARE_KEPT } from '../../workspace/safety/limits';
import type { Damage, Removed } from '../../workspace/safety/types';
import { BACKUP_KINDS, describeDamage, describeSaved, describeSound } from '../../workspace/safety/words';
import AppButton from '../components/AppButton.vue';
import AppDialog from '../components/AppDialog.vue';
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
      <table v-if="safety.backups.length > 0" class="data-table" aria-label="Automatic backups">
        <thead>
          <tr>
            <th>Made</th>
            <th>Occasion</th>
            <th class="num">Size</th>
            <th><span class="visually-hidden">Action</span></th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="backup in safety.backups" :key="backup.path">
            <th scope="row">{{ format.dateTime(backup.madeAt) }}</th>
            <td>{{ BACKUP_KINDS[backup.kind] }}</td>
            <td class="num">{{ format.number(backup.bytes / 1e6, 1) }} MB</td>
            <td class="num">
              <AppButton tiny @click="dialogs.show(RestoreDialog, { from: backup })">Restore…</AppButton>
            </td>
          </tr>
        </tbody>
      </table>
      <p v-else>None yet.</p>
    </section>

    <section v-if="!safety.isLost">
      <h3>Removed</h3>
      <p class="muted small">
        An instrument or a book can be brought back, with its ledger, for {{ DAYS_REMOVED_ARE_KEPT }} days.
      </p>
      <table v-if="safety.removed.length > 0" class="data-table" aria-label="Removed">
        <thead>
          <tr>
            <th>Name</th>
            <th>Removed</th>
            <th class="num">Ledger days</th>
            <th><span class="visually-hidden">Action</span></th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="item in safety.removed" :key="item.id">
            <th scope="row" class="wrap">
              {{ displayText(item.name) }} <span v-if="item.kind === 'book'" class="muted">(book)</span>
            </th>
            <td>{{ format.dateTime(item.removedAt) }}</td>
            <td class="num">{{ format.integer(item.ledgerDays) }}</td>
            <td class="num"><AppButton tiny @click="bringBack(item)">Bring back</AppButton></td>
          </tr>
        </tbody>
      </table>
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
tbody > tr > * {
  height: 32px;
}
</style>
