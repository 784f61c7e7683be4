<script lang="ts">
// Outside the component, so that the next export starts from the same choices.
const scope = ref<'selected' | 'all'>('selected');
const reportFormat = ref<ReportFormat>('pdf');
</script>

<script setup lang="ts">
import { computed, ref } from 'vue';
import { request } from '../../preload/client';
import type { ReportFormat } from '../../reports/types';
import InstrumentMarks from '../components/InstrumentMarks.vue';
import NoticeBox from '../components/NoticeBox.vue';
import ProgressBar from '../components/ProgressBar.vue';
import { format } from '../composables/appearance';
import { useInstruments } from '../stores/instruments';
import { useNotices } from '../stores/notices';
import { REPORT_FORMAT_NAMES } from '../wording';
import FormDialog from './FormDialog.vue';

const CONTENTS: Record<ReportFormat, string> = {
  pdf: 'The full report, ready to send or print',
  html: 'The same report as one self-contained page',
  xlsx: 'Figures as numbers and dates, for further work',
  csv: 'One plain table, for other programs',
};
const instruments = useInstruments();
const notices = useNotices();
const { selected } = instruments;

const troubled = computed(
  () => instruments.rows.filter((row) => row.status !== 'fresh' || !row.converged).length,
);
const fraction = ref<number | null>(null);

async function exportReport(signal: AbortSignal): Promise<boolean> {
  fraction.value = null;
  const ids = scope.value === 'selected' && selected ? [selected.id] : undefined;
  const path = await request(
    'export.report',
    { format: reportFormat.value, ids },
    { signal, onProgress: (progress) => (fraction.value = progress.fraction) },
  );
  notices.saved(path);
  return path !== null;
}
</script>

<template>
  <FormDialog title="Export a report" confirm="Export…" :disabled="!selected" :perform="exportReport">
    <NoticeBox v-if="!selected" kind="info"
      >There is nothing to report on yet. Import a file of prices first.</NoticeBox
    >
    <fieldset v-else>
      <legend>Instruments</legend>
      <label class="choice">
        <input v-model="scope" type="radio" name="scope" value="selected" />
        <span class="ellipsis">{{ selected.name }}</span> <InstrumentMarks :row="selected" />
      </label>
      <label class="choice">
        <input v-model="scope" type="radio" name="scope" value="all" />
        The whole workspace
        <span class="muted">
          {{ format.count(instruments.rows.length, 'instrument')
          }}<template v-if="troubled > 0">, {{ format.integer(troubled) }} needing attention</template>
        </span>
      </label>
    </fieldset>
    <fieldset>
      <legend>Format</legend>
      <label v-for="(name, id) in REPORT_FORMAT_NAMES" :key="id" class="choice">
        <input v-model="reportFormat" type="radio" name="format" :value="id" />
        <span class="name">{{ name }}</span> <span class="muted">{{ CONTENTS[id] }}</span>
      </label>
    </fieldset>
    <template #status="{ busy }"><ProgressBar v-if="busy" label="Writing" :fraction="fraction" /></template>
  </FormDialog>
</template>

<style scoped>
fieldset label.choice {
  display: flex;
}
.name {
  width: 44px;
}
</style>
