<script setup lang="ts">
import { computed } from 'vue';
import { isWarning } from '../../engine/findings/words';
import AppButton from '../components/AppButton.vue';
import ProgressBar from '../components/ProgressBar.vue';
import ExportDialog from '../dialogs/ExportDialog.vue';
import { useDialogs } from '../stores/dialogs';
import { useInstruments } from '../stores/instruments';
import { useUpdating } from '../stores/updating';

const dialogs = useDialogs();
const instruments = useInstruments();
const updating = useUpdating();
const running = computed(() => updating.status.running);
const toReview = computed(() =>
  instruments.rows.reduce(
    (sum, { warnings, fault }) => sum + warnings.filter(isWarning).length + (fault ? 1 : 0),
    0,
  ),
);
</script>

<template>
  <header class="row">
    <nav aria-label="Pages">
      <RouterLink to="/overview">Overview</RouterLink>
      <RouterLink to="/review"
        >Review<span v-if="toReview" class="badge">{{ toReview }}</span></RouterLink
      >
      <RouterLink to="/updates">Updates</RouterLink>
    </nav>
    <ProgressBar
      v-if="running"
      label="Updating"
      :fraction="running.total > 0 ? running.done / running.total : null"
      @cancel="updating.cancel"
    />
    <AppButton v-else :disabled="!instruments.selected" @click="updating.start()">Update all</AppButton>
    <AppButton :disabled="!instruments.selected" @click="dialogs.show(ExportDialog)">Export…</AppButton>
  </header>
</template>

<style scoped>
header {
  grid-area: top;
  height: 44px;
  padding: 0 var(--gap) 0 2px;
  border-bottom: 1px solid var(--border);
  background: var(--panel);
}
nav {
  display: flex;
  flex: 1;
  height: 100%;
}
a {
  display: flex;
  align-items: center;
  padding: 2px 10px 0;
  border-bottom: 2px solid transparent;
  color: var(--muted);
  font-weight: 600;
  text-decoration: none;
  outline-offset: -4px;
  -webkit-user-drag: none;
}
.badge {
  margin-left: 5px;
  padding: 0 5px;
  border-radius: 8px;
  background: var(--warning-soft);
  color: var(--warning);
  font-size: 11px;
}
a:hover {
  color: var(--text);
}
a[aria-current='page'] {
  border-color: var(--primary);
  color: var(--primary);
}
</style>
