<script setup lang="ts">
import { onErrorCaptured, ref, watch } from 'vue';
import { request } from '../../preload/client';
import AppButton from '../components/AppButton.vue';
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
      <AppButton kind="primary" @click="broken = false">Try again</AppButton>
      <AppButton @click="attempt(request('log.open', null))">Open the log</AppButton>
    </template>
  </EmptyState>
  <slot v-else />
</template>
