<script setup lang="ts">
import AppButton from '../components/AppButton.vue';
import { useDialogs } from '../stores/dialogs';
import BackupsDialog from './BackupsDialog.vue';

const dialogs = useDialogs();
</script>

<template>
  <div class="row backups">
    <span class="grow muted">Backed up before each day’s first change</span>
    <AppButton tiny @click="dialogs.show(BackupsDialog)">Backups and removed items…</AppButton>
  </div>
</template>

<style scoped>
.backups {
  padding-top: var(--gap);
  border-top: 1px solid var(--border);
}
</style>
