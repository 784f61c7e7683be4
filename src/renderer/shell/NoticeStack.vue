<script setup lang="ts">
import AppButton from '../components/AppButton.vue';
import AppIcon from '../components/AppIcon.vue';
import NoticeBox from '../components/NoticeBox.vue';
import { useNotices } from '../stores/notices';

const notices = useNotices();
</script>

<template>
  <section class="stack notices" aria-label="Messages" aria-live="polite">
    <NoticeBox v-for="notice in notices.shown" :key="notice.text" :kind="notice.kind" class="floating">
      {{ notice.text }}
      <template #action>
        <AppButton v-if="notice.action" tiny @click="notice.action.run">{{ notice.action.label }}</AppButton>
        <button class="quiet" aria-label="Dismiss" @click="notices.dismiss(notice)">
          <AppIcon name="close" />
        </button>
      </template>
    </NoticeBox>
  </section>
</template>

<style scoped>
.notices {
  position: fixed;
  right: 20px;
  bottom: 20px;
  z-index: 10;
  width: 440px;
  gap: 8px;
}
.floating {
  border: 1px solid var(--tone);
  box-shadow: var(--shadow);
}
</style>
