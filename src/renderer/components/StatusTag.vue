<script setup lang="ts">
import type { NoticeKind } from '../stores/notices';
import AppIcon, { type IconName } from './AppIcon.vue';

defineProps<{ tone: NoticeKind | 'neutral'; icon?: IconName }>();
</script>

<template>
  <span class="tag" :class="`tone-${tone}`"><AppIcon v-if="icon" :name="icon" /><slot /></span>
</template>

<style scoped>
.tag {
  display: inline-flex;
  flex: none;
  align-items: center;
  gap: 3px;
  padding: 0 6px;
  border-radius: 3px;
  background: var(--tone-soft);
  color: var(--tone);
  font-size: 11px;
  font-weight: 600;
  line-height: 18px;
  white-space: nowrap;
  vertical-align: middle;
}
</style>
