<script setup lang="ts">
import { computed } from 'vue';
import type { Remedy } from '../../engine/findings/types';
import { isWarning } from '../../engine/findings/words';
import type { Warning } from '../../engine/types';
import { format } from '../composables/appearance';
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
  <details v-if="notes.length > 0" class="notes">
    <summary class="muted small">{{ format.count(notes.length, 'note') }}</summary>
    <FindingBox
      v-for="finding in notes"
      :key="finding.message"
      :finding="finding"
      kind="info"
      :is-settled="isSettled"
      @remedy="$emit('remedy', $event)"
    />
  </details>
</template>

<style scoped>
.notes {
  flex: none;
}
.notes .notice {
  margin-top: 4px;
}
</style>
