<script setup lang="ts">
import { computed } from 'vue';
import AppButton from '../components/AppButton.vue';
import NoticeBox from '../components/NoticeBox.vue';
import { format } from '../composables/appearance';
import { useDialogs } from '../stores/dialogs';
import BackupsDialog from './BackupsDialog.vue';
import RestoreDialog from './RestoreDialog.vue';
import { useSafety } from './store';

const safety = useSafety();
const dialogs = useDialogs();
const newest = computed(() => safety.backups.at(0));
</script>

<template>
  <NoticeBox kind="info">
    <template v-if="newest">
      The newest backup of this workspace is from {{ format.dateTime(newest.madeAt) }}.
    </template>
    <template v-else>This workspace has no automatic backup. One that you saved can be restored.</template>
    <template #action>
      <AppButton v-if="newest" tiny kind="primary" @click="dialogs.show(RestoreDialog, { from: newest })">
        Restore it…
      </AppButton>
      <AppButton tiny @click="dialogs.show(BackupsDialog)">Other backups…</AppButton>
      <AppButton tiny @click="dialogs.show(RestoreDialog, { from: null })">Start empty…</AppButton>
    </template>
  </NoticeBox>
</template>
