<script setup lang="ts">
import AppButton from './AppButton.vue';

/** Without a fraction, the end is not known. With a listener for `cancel`, it has a Cancel button. */
defineProps<{ label: string; fraction?: number | null; onCancel?: () => unknown }>();
</script>

<template>
  <div class="row progress">
    <span class="muted ellipsis">{{ label }}</span>
    <progress :aria-label="label" v-bind="typeof fraction === 'number' ? { value: fraction } : {}" />
    <AppButton v-if="onCancel" tiny @click="onCancel()">Cancel</AppButton>
  </div>
</template>

<style scoped>
.progress {
  min-width: 0;
  min-height: 28px;
}
progress {
  flex: 0 0 120px;
  height: 12px;
  accent-color: var(--primary);
}
</style>
