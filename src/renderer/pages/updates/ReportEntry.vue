<script setup lang="ts">
import { displayText } from '../../../text';
import type { LoggedReport } from '../../../workspace/run';
import StatusTag from '../../components/StatusTag.vue';
import { format } from '../../composables/appearance';

defineProps<{ report: LoggedReport }>();
</script>

<template>
  <div class="report">
    <span>{{ format.dateTime(report.at) }}</span>
    <span class="muted">Report</span>
    <span>
      {{ displayText(report.path) }}
      <StatusTag v-if="!report.isWritten" tone="error" icon="error">Not written</StatusTag>
      <StatusTag v-else-if="report.fault" tone="warning">Not whole</StatusTag>
      <span v-if="report.fault" class="fault small">{{ displayText(report.fault) }}</span>
    </span>
  </div>
</template>

<style scoped>
.report {
  display: grid;
  grid-template-columns: 176px 104px 1fr;
  padding: 5px 0 5px 14px;
  border-top: 1px solid var(--border);
  overflow-wrap: anywhere;
}
.fault {
  display: block;
}
</style>
