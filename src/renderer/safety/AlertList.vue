<script setup lang="ts">
import { computed, ref } from 'vue';
import { useRouter } from 'vue-router';
import { displayText } from '../../text';
import type { Alert } from '../../workspace/safety/types';
import AppButton from '../components/AppButton.vue';
import IconButton from '../components/IconButton.vue';
import NoticeBox from '../components/NoticeBox.vue';
import { format } from '../composables/appearance';
import { useBooks } from '../portfolio/store';
import { useInstruments } from '../stores/instruments';
import { say } from '../wording';
import { useSafety } from './store';

const safety = useSafety();
const instruments = useInstruments();
const books = useBooks();
const router = useRouter();
const isOpen = ref(false);
const shown = computed(() => (isOpen.value ? safety.alerts : safety.alerts.slice(0, 1)));

function visit({ page, instrumentId, bookId }: Alert): void {
  if (bookId !== null) return void books.show(bookId);
  if (instrumentId !== null) instruments.select(instrumentId);
  void router.push(`/${page}`);
}
</script>

<template>
  <section class="alerts" aria-label="Alerts">
    <NoticeBox v-for="(alert, index) in shown" :key="alert.id" kind="warning">
      <span class="strong">{{ displayText(alert.title) }}.</span> {{ say(alert.body) }}
      <span class="muted when">{{ format.dateTime(alert.raisedAt) }}</span>
      <template #action>
        <template v-if="index === 0 && safety.alerts.length > 1">
          <AppButton tiny :aria-expanded="isOpen" @click="isOpen = !isOpen">
            {{ format.count(safety.alerts.length - 1, 'more alert') }}
          </AppButton>
          <AppButton tiny @click="safety.dismiss(safety.alerts)">Dismiss all</AppButton>
        </template>
        <AppButton v-if="alert.page" tiny @click="visit(alert)">Show</AppButton>
        <IconButton :label="`Dismiss: ${alert.title}`" icon="close" @click="safety.dismiss([alert])" />
      </template>
    </NoticeBox>
  </section>
</template>

<style scoped>
.alerts {
  display: flex;
  flex-direction: column;
  gap: 4px;
  max-height: 30vh;
  overflow-y: auto;
}
.alerts > * {
  content-visibility: auto;
  contain-intrinsic-size: auto 19px;
}
.when {
  white-space: nowrap;
}
</style>
