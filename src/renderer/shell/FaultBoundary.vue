<script setup lang="ts">
import { NButton } from 'naive-ui';
import { onErrorCaptured, ref, watch } from 'vue';
import { request } from '../../preload/client';
import EmptyState from '../components/EmptyState.vue';
import { useNotices } from '../stores/notices';

/** A page that failed to draw may be left showing old figures, so it is taken down until `place` changes. */
const { place } = defineProps<{ place: string }>();
const { attempt } = useNotices();

const broken = ref(false);
onErrorCaptured(() => void (broken.value = true));
watch(
  () => place,
  () => (broken.value = false),
);
</script>

<template>
  <EmptyState v-if="broken" title="This page could not be shown" role="alert">
    Your workspace is safe. Try again, or go to another page. If it keeps happening, the log has the cause.
    <template #action>
      <NButton size="small" type="primary" @click="broken = false">Try again</NButton>
      <NButton size="small" @click="attempt(request('log.open', null))">Open the log</NButton>
    </template>
  </EmptyState>
  <slot v-else />
</template>
