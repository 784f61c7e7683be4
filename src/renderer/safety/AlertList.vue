<script setup lang="ts">
import { computed, ref } from 'vue';
import { useRouter } from 'vue-router';
import { displayText } from '../../text';
import type { Alert } from '../../workspace/safety/types';
import AppButton from '../components/AppButton.vue';
import AppIcon from '../components/AppIcon.vue';
import NoticeBox from '../components/NoticeBox.vue';
import { format } from '../composables/appearance';
import { useInstruments } from '../stores/instruments';
import { useSafety } from './store';

const safety = useSafety();
const instruments = useInstruments();
const router = useRouter();
const isOpen = ref(false);
const shown = computed(() => (isOpen.value ? safety.alerts : safety.alerts.slice(0, 1)));

function visit({ page, instrumentId }: Alert): void {
  if (instrumentId !== null) instruments.select(instrumentId);
  void router.push(`/${page}`);
}
</script>

<template>
  <section class="alerts" aria-label="Alerts">
    <div class="list">
      <NoticeBox v-for="alert in shown" :key="alert.id" kind="warning">
        <span class="strong">{{ displayText(alert.title) }}.</span> {{ displayText(alert.body) }}
        <span class="muted when">{{ format.dateTime(alert.raisedAt) }}</span>
        <template #action>
          <AppButton v-if="alert.page" tiny @click="visit(alert)">Show</AppButton>
          <button class="quiet" :aria-label="`Dismiss: ${alert.title}`" @click="safety.dismiss([alert])">
            <AppIcon name="close" />
          </button>
        </template>
      </NoticeBox>
    </div>
    <div v-if="safety.alerts.length > 1" class="row">
      <button class="quiet" :aria-expanded="isOpen" @click="isOpen = !isOpen">
        {{ isOpen ? 'Show only the newest' : `Show all ${format.count(safety.alerts.length, 'alert')}` }}
      </button>
      <button class="quiet" @click="safety.dismiss(safety.alerts)">Dismiss all</button>
    </div>
  </section>
</template>

<style scoped>
.alerts,
.list {
  display: flex;
  flex-direction: column;
  gap: 4px;
}
.list {
  max-height: 30vh;
  overflow-y: auto;
}
.list > * {
  content-visibility: auto;
  contain-intrinsic-size: auto 19px;
}
.when {
  white-space: nowrap;
}
</style>
