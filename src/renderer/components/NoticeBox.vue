<script setup lang="ts">
import type { NoticeKind } from '../stores/notices';
import AppIcon from './AppIcon.vue';

defineProps<{ kind: NoticeKind }>();
</script>

<template>
  <div class="notice" :class="`tone-${kind}`" :role="kind === 'error' ? 'alert' : 'status'">
    <AppIcon :name="kind" />
    <div class="grow"><slot /></div>
    <div v-if="$slots.action" class="row action"><slot name="action" /></div>
  </div>
</template>

<style scoped>
.notice {
  display: flex;
  flex: none;
  flex-wrap: wrap;
  gap: 8px;
  padding: 7px 10px;
  border-radius: var(--radius);
  background: var(--tone-soft);
  overflow-wrap: anywhere;
}
.notice > .icon {
  margin-top: 2px;
  color: var(--tone);
}
.notice > .grow {
  flex-basis: 200px;
}
.action {
  flex: 0 1 auto;
  flex-wrap: wrap;
  align-self: flex-start;
  margin: -2px 0;
}
</style>
