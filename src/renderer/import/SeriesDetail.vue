<script setup lang="ts">
import { computed } from 'vue';
import { findingChart } from '../../charts/finding';
import type { Message, Remedy } from '../../engine/findings/types';
import { isWarning } from '../../engine/findings/words';
import { toRefusal } from '../../imports/questions';
import { applySelection } from '../../imports/returns';
import type { ImportedSeries, SeriesOptions, SeriesPreview } from '../../imports/types';
import { displayText } from '../../text';
import ChartView from '../components/ChartView.vue';
import EmptyState from '../components/EmptyState.vue';
import NoticeBox from '../components/NoticeBox.vue';
import SelectInput from '../components/SelectInput.vue';
import { chartStyle, format } from '../composables/appearance';
import CorrectionFields from '../dialogs/model/CorrectionFields.vue';
import { say } from '../wording';
import FindingList from './FindingList.vue';
import { type Range, selectionOf, type SeriesChoice } from './import-file';
import { optionsOfKind, VALUE_KINDS, valueKindOf } from './value-kinds';

/** Where a file has several series, each can be told what it holds. */
const { series, range, isSelected } = defineProps<{
  series: SeriesPreview;
  range: Range;
  isOneOfSeveral: boolean;
  /** It has a range or corrections. */
  isSelected: boolean;
}>();
const choice = defineModel<SeriesChoice>({ required: true });
defineEmits<{ remedy: [remedies: Remedy[]]; change: [options: SeriesOptions] }>();

/** The series within the range and after its corrections, or why nothing of it is left. */
const outcome = computed((): { used?: ImportedSeries; problem?: Message } => {
  if (!series.data) return {};
  const whole = { ...series, ...series.data };
  const selection = selectionOf(choice.value, series.firstDate !== null, range);
  try {
    return {
      used: {
        ...whole,
        ...applySelection(whole, selection),
        warnings: isSelected ? (series.selectedWarnings ?? []) : series.warnings,
      },
    };
  } catch (error) {
    return { problem: toRefusal(error) };
  }
});
const used = computed(() => outcome.value.used);
const problem = computed(() => outcome.value.problem ?? choice.value.failure);
const chart = computed(() => {
  if (!used.value) return null;
  const marked = used.value.warnings.filter(isWarning).flatMap(({ dates }) => dates?.[0] ?? []);
  return findingChart({ ...used.value, marked }, chartStyle.value);
});
const span = computed(() => {
  if (!used.value) return '';
  const { count, date } = format.value;
  const { values, dates, kind } = used.value;
  return `${count(values.length, kind)}, ${dates ? `${date(dates[0])} to ${date(dates.at(-1))}` : 'undated'}`;
});

/** Enter ends the editing of a field here, and must not start the import. */
function holdEnter(event: KeyboardEvent): void {
  if (event.target instanceof HTMLInputElement) event.preventDefault();
}
</script>

<template>
  <div class="stack series" @keydown.enter="holdEnter">
    <div class="row">
      <label class="row">
        <span class="muted">Name</span>
        <input
          v-model="choice.name"
          class="name"
          maxlength="190"
          :placeholder="series.name"
          :disabled="choice.isAdded"
        />
      </label>
      <label v-if="isOneOfSeveral && !choice.isAdded" class="row">
        <span class="muted">Holds</span>
        <SelectInput
          :model-value="valueKindOf(series)"
          :options="VALUE_KINDS"
          @update:model-value="$emit('change', optionsOfKind($event))"
        />
      </label>
      <span class="grow muted span">{{ span }}</span>
    </div>
    <NoticeBox v-if="problem" kind="error">{{ say(problem) }}</NoticeBox>
    <NoticeBox v-else-if="choice.linkedAs !== null && !choice.isAdded" kind="info">
      It is linked already, as {{ displayText(choice.linkedAs) }}, and nothing set here changes that
      instrument. To add it a second time, tick it and give it another name.
    </NoticeBox>
    <FindingList
      :findings="used?.warnings ?? []"
      :is-settled="choice.isAdded"
      @remedy="$emit('remedy', $event)"
    />
    <ChartView v-if="chart" class="plot" :option="chart" :label="`${series.name}: ${span}`" />
    <EmptyState v-else class="plot">{{
      series.data ? 'Nothing to draw.' : 'Reading the values…'
    }}</EmptyState>
    <CorrectionFields
      v-if="series.firstDate !== null && !choice.isAdded"
      v-model="choice.corrections"
      class="corrections"
    />
  </div>
</template>

<style scoped>
.series {
  flex: 1 0 auto;
  gap: 8px;
  padding-top: 10px;
  border-top: 1px solid var(--border);
}
.name {
  width: 240px;
}
.span {
  text-align: right;
}
.plot {
  flex: 1 0 134px;
}
.corrections {
  gap: 6px;
}
</style>
