<script setup lang="ts">
import { onEvent } from '../../preload/client';
import { useDialogs } from '../stores/dialogs';
import AlertList from './AlertList.vue';
import BackupOffer from './BackupOffer.vue';
import BackupsDialog from './BackupsDialog.vue';
import { useSafety } from './store';

const safety = useSafety();
const dialogs = useDialogs();

onEvent('command', ({ name }) => {
  if (name === 'backups' && !dialogs.open) dialogs.show(BackupsDialog);
});
</script>

<template>
  <div v-if="safety.isLost || safety.alerts.length > 0" class="banner">
    <BackupOffer v-if="safety.isLost" />
    <AlertList v-else />
  </div>
</template>

<style scoped>
.banner {
  flex: none;
  padding: var(--gap) var(--side) 0;
}
</style>
