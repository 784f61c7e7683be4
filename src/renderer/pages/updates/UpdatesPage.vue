<script setup lang="ts">
import LinkedFiles from './LinkedFiles.vue';
import RunLog from './RunLog.vue';
import SchedulePanel from './SchedulePanel.vue';
</script>

<template>
  <div class="page">
    <h1 class="visually-hidden">Updates</h1>
    <div class="setup">
      <SchedulePanel class="schedule" />
      <LinkedFiles class="files" />
    </div>
    <RunLog />
  </div>
</template>

<style scoped>
.setup {
  display: flex;
  flex-wrap: wrap;
  gap: var(--gap);
}
.schedule {
  flex: 1 1 380px;
}
.files {
  flex: 3 1 440px;
}
</style>
