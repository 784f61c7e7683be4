<script setup lang="ts">
import { computed, ref } from 'vue';
import { useRouter } from 'vue-router';
import { isWarning } from '../../engine/findings/words';
import type { Warning } from '../../engine/types';
import type { InstrumentId } from '../../workspace/types';
import { format } from '../composables/appearance';
import { say } from '../wording';
import AppButton from './AppButton.vue';
import NoticeBox from './NoticeBox.vue';

/** Findings, with the notes folded away. Those of an `instrument` lead to its place on the Review page. */
const { warnings, instrument } = defineProps<{ warnings: Warning[]; instrument?: InstrumentId }>();
const router = useRouter();

const SHOWN_AT_FIRST = 2;
const expanded = ref(false);
const open = computed(() => warnings.filter(isWarning));
const shown = computed(() => (expanded.value ? open.value : open.value.slice(0, SHOWN_AT_FIRST)));
const folded = computed(() => warnings.filter((finding) => !isWarning(finding)));
const foldedTitle = computed(() => {
  const accepted = folded.value.filter((finding) => finding.accepted).length;
  const counts = { 'accepted finding': accepted, note: folded.value.length - accepted };
  return Object.entries(counts)
    .flatMap(([noun, count]) => (count > 0 ? [format.value.count(count, noun)] : []))
    .join(', ');
});
</script>

<template>
  <NoticeBox v-if="open.length > 0" kind="warning">
    <p v-for="(warning, index) in shown" :key="index">{{ say(warning) }}</p>
    <template v-if="open.length > SHOWN_AT_FIRST || instrument !== undefined" #action>
      <button
        v-if="open.length > SHOWN_AT_FIRST"
        class="quiet"
        :aria-expanded="expanded"
        @click="expanded = !expanded"
      >
        {{ expanded ? 'Show fewer' : `Show all ${open.length}` }}
      </button>
      <AppButton
        v-if="instrument !== undefined"
        tiny
        @click="router.push({ path: '/review', query: { instrument } })"
      >
        Review…
      </AppButton>
    </template>
  </NoticeBox>
  <details v-if="folded.length > 0" class="muted small">
    <summary>{{ foldedTitle }}</summary>
    <p v-for="(note, index) in folded" :key="index">{{ note.accepted ? 'Accepted: ' : '' }}{{ say(note) }}</p>
  </details>
</template>

<style scoped>
p + p,
details p {
  margin-top: 4px;
}
details {
  flex: none;
  overflow-wrap: anywhere;
}
summary {
  width: fit-content;
}
details p {
  margin-left: 14px;
}
</style>
