<script setup lang="ts">
import { computed } from 'vue';
import type { Remedy } from '../../engine/findings/types';
import { isWarning } from '../../engine/findings/words';
import type { Warning } from '../../engine/types';
import { format } from '../composables/appearance';
import { say } from '../wording';
import FindingBox from './FindingBox.vue';

const { findings } = defineProps<{ findings: Warning[]; isSettled?: boolean }>();
defineEmits<{ remedy: [remedies: Remedy[]] }>();

const MOST_SHOWN = 10;

const warnings = computed(() => findings.filter(isWarning).slice(0, MOST_SHOWN));
const notes = computed(() => findings.filter((finding) => !isWarning(finding)).slice(0, MOST_SHOWN));
</script>

<template>
  <FindingBox
    v-for="finding in warnings"
    :key="finding.message"
    :finding="finding"
    kind="warning"
    :is-settled="isSettled"
    @remedy="$emit('remedy', $event)"
  />
  <details v-if="notes.length > 0" class="muted small notes">
    <summary>{{ format.count(notes.length, 'note') }}</summary>
    <p v-for="finding in notes" :key="finding.message">{{ say(finding) }}</p>
  </details>
</template>

<style scoped>
.notes {
  flex: none;
}
.notes p {
  margin-top: 4px;
}
</style>
