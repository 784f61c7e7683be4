<script setup lang="ts">
import AlertList from './AlertList.vue';
import BackupOffer from './BackupOffer.vue';
import { useSafety } from './store';

const safety = useSafety();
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
