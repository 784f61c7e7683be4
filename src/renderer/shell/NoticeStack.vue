<script setup lang="ts">
import AppButton from '../components/AppButton.vue';
import IconButton from '../components/IconButton.vue';
import NoticeBox from '../components/NoticeBox.vue';
import { useNotices } from '../stores/notices';

const notices = useNotices();
</script>

<template>
  <section class="notices" aria-label="Messages" aria-live="polite">
    <NoticeBox v-for="notice in notices.shown" :key="notice.id" :kind="notice.kind">
      {{ notice.text() }}
      <template #action>
        <AppButton v-if="notice.action" tiny @click="notice.action.run">{{ notice.action.label }}</AppButton>
        <IconButton label="Dismiss" icon="close" @click="notices.dismiss(notice)" />
      </template>
    </NoticeBox>
  </section>
</template>

<style scoped>
/* A row of the window, so that a message lies over nothing. */
.notices {
  display: grid;
  grid-area: notices;
  gap: 4px;
  max-height: 30vh;
  overflow-y: auto;
}
.notices:has(*) {
  padding: 6px var(--side);
  border-top: 1px solid var(--border);
  background: var(--panel);
}
</style>
