<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import ProgressBar from '../components/ProgressBar.vue';
import { PAGES } from '../router';
import { useDialogs } from '../stores/dialogs';
import { useInstruments } from '../stores/instruments';
import { useUpdating } from '../stores/updating';

const dialogs = useDialogs();
const instruments = useInstruments();
const updating = useUpdating();
const running = computed(() => updating.status.running);
</script>

<template>
  <header class="row">
    <nav aria-label="Pages">
      <RouterLink v-for="{ path, meta } in PAGES" :key="path" :to="path">{{ meta?.title }}</RouterLink>
    </nav>
    <ProgressBar
      v-if="running"
      label="Updating"
      :fraction="running.total > 0 ? running.done / running.total : null"
      @cancel="updating.cancel"
    />
    <NButton v-else size="small" :disabled="!instruments.selected" @click="updating.start()"
      >Update all</NButton
    >
    <NButton size="small" :disabled="!instruments.selected" @click="dialogs.open = { name: 'export' }"
      >Export…</NButton
    >
    <NButton size="small" @click="dialogs.open = { name: 'settings' }">Settings</NButton>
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
a:hover {
  color: var(--text);
}
a[aria-current='page'] {
  border-color: var(--primary);
  color: var(--primary);
}
</style>
