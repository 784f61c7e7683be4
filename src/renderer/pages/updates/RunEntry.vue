<script setup lang="ts">
import { computed, ref } from 'vue';
import { displayText } from '../../../text';
import type { Run } from '../../../workspace/run';
import type { UpdateOutcome } from '../../../workspace/types';
import StatusTag from '../../components/StatusTag.vue';
import { format } from '../../composables/appearance';
import { summariseRun, say } from '../../wording';

const { run, newest } = defineProps<{ run: Run; running: boolean; newest: boolean }>();

const TRIGGERS: Record<Run['trigger'], string> = {
  manual: 'By hand',
  schedule: 'On schedule',
  'catch-up': 'Missed run',
  'file-change': 'File changed',
  'command-line': 'Command line',
};
/** In the order in which they are listed. */
const TONES = { failed: 'error', refitted: 'warning', updated: 'good', unchanged: 'neutral' } as const;
const LINES_AT_A_TIME = 25;

const open = ref(newest);
const lines = ref(LINES_AT_A_TIME);
const order = (outcome: Pick<UpdateOutcome, 'result'>): number => Object.keys(TONES).indexOf(outcome.result);
const outcomes = computed(() => {
  const books = (run.books ?? []).map((book) => ({
    ...book,
    id: `book ${book.id}`,
    name: `Book: ${book.name}`,
  }));
  return [...books, ...run.outcomes].sort((a, b) => order(a) - order(b));
});
const failed = computed(() => outcomes.value.some((outcome) => outcome.result === 'failed'));
</script>

<template>
  <details :open="open" @toggle="open = $event.newState === 'open'">
    <summary>
      <span class="when">{{ format.dateTime(run.startedAt) }}</span>
      <span class="trigger muted">{{ TRIGGERS[run.trigger] }}</span>
      {{ summariseRun(run) }}
      <span v-if="run.endedAt" class="muted"
        >in {{ format.duration(Date.parse(run.endedAt) - Date.parse(run.startedAt)) }}</span
      >
      {{ ' ' }}
      <StatusTag v-if="!run.endedAt" :tone="running ? 'info' : 'warning'">{{
        running ? 'Running' : 'Not finished'
      }}</StatusTag>
      <StatusTag v-else-if="failed" tone="error" icon="error">Failures</StatusTag>
    </summary>
    <ul v-if="open" class="small">
      <li v-for="outcome in outcomes.slice(0, lines)" :key="outcome.id">
        <span class="ellipsis strong" :title="displayText(outcome.name)">{{
          displayText(outcome.name)
        }}</span>
        <span
          ><StatusTag :tone="TONES[outcome.result]" class="result">{{ outcome.result }}</StatusTag></span
        >
        <span>{{ say(outcome) }} {{ say(outcome.alert) }}</span>
      </li>
      <li v-if="outcomes.length > lines">
        <button class="quiet" @click="lines += 4 * LINES_AT_A_TIME">
          Show more of {{ format.integer(outcomes.length) }}
        </button>
      </li>
    </ul>
  </details>
</template>

<style scoped>
details {
  border-top: 1px solid var(--border);
}
summary {
  padding: 5px 0;
}
.when,
.trigger {
  display: inline-block;
  min-width: 176px;
}
.trigger {
  min-width: 104px;
}
ul {
  padding: 0 0 6px 14px;
}
li {
  display: grid;
  grid-template-columns: 176px 104px 1fr;
  padding: 2px 0;
  overflow-wrap: anywhere;
}
.result {
  text-transform: capitalize;
}
</style>
