<script lang="ts">
import type { LimitMeasure } from '../../../engine/fund/types';

export interface LimitLine {
  key: number;
  measure: LimitMeasure;
  /** Empty for the whole book. */
  on: string;
  amount: number | null;
  unit: 'money' | 'nav';
}
</script>

<script setup lang="ts">
import { LIMIT_LABELS, limitKey, limitName } from '../../../engine/fund/settings';
import { LIMIT_MEASURES } from '../../../engine/fund/types';
import { capitalised } from '../../../text';
import type { BookDetail } from '../../../workspace/books/types';
import AppIcon from '../../components/AppIcon.vue';
import FormField from '../../components/FormField.vue';
import NumberInput from '../../components/NumberInput.vue';
import SelectInput from '../../components/SelectInput.vue';
import { reportProblem } from '../../forms/form';

const { book, hasNav } = defineProps<{ book: BookDetail; hasNav: boolean }>();
const lines = defineModel<LimitLine[]>({ required: true });

const MEASURES = LIMIT_MEASURES.map((measure) => [measure, capitalised(LIMIT_LABELS[measure])] as const);
const UNITS = [
  ['money', book.row.currency ?? 'Money'],
  ['nav', '% of the NAV'],
] as const;

/** With the line's own, which the book may have lost since. */
function targetsOf({ measure, on }: LimitLine): [string, string][] {
  const kept = book.ownScenarios.flatMap((own) => ('scenario' in own ? own.scenario : []));
  const names =
    measure === 'stress'
      ? [...kept, ...book.risk.scenarios].map(({ name }) => name)
      : (book.fund?.tree.map(({ path }) => path) ?? []);
  const whole = measure === 'stress' ? 'The worst test' : 'The whole book';
  return [...new Set(['', ...names, on])].map((name) => [name, name || whole]);
}

function change(line: LimitLine, changes: Partial<LimitLine>): void {
  const isOtherKind = changes.measure && (changes.measure === 'stress') !== (line.measure === 'stress');
  lines.value = lines.value.map((each) =>
    each === line ? { ...line, ...changes, ...(isOtherKind && { on: '' }) } : each,
  );
}

function add(): void {
  const key = 1 + Math.max(0, ...lines.value.map((line) => line.key));
  lines.value = [...lines.value, { key, measure: 'var', on: '', amount: null, unit: 'money' }];
}

reportProblem(() => {
  const filled = lines.value.filter(({ amount }) => amount !== null);
  const twice = filled.find(
    (line, at) => filled.findIndex((other) => limitKey(other) === limitKey(line)) < at,
  );
  return twice && `There are two limits on the ${limitName(twice)}. Remove one.`;
});
</script>

<template>
  <div class="lines">
    <div
      v-for="(line, index) in lines"
      :key="line.key"
      class="line"
      role="group"
      :aria-label="`Limit ${index + 1}`"
    >
      <FormField label="Limit on">
        <SelectInput
          :model-value="line.measure"
          :options="MEASURES"
          @update:model-value="(measure) => change(line, { measure })"
        />
      </FormField>
      <FormField label="Of">
        <SelectInput
          :model-value="line.on"
          :options="targetsOf(line)"
          @update:model-value="(on) => change(line, { on })"
        />
      </FormField>
      <FormField label="At most">
        <NumberInput
          :model-value="line.amount"
          :min="0.0001"
          :max="1e15"
          :unit="line.unit === 'nav' ? 'percent' : undefined"
          :currency="line.unit === 'nav' ? undefined : book.row.currency"
          placeholder="No limit"
          @update:model-value="(amount) => change(line, { amount })"
        />
      </FormField>
      <FormField label="In">
        <SelectInput
          :model-value="line.unit"
          :options="hasNav || line.unit === 'nav' ? UNITS : UNITS.slice(0, 1)"
          @update:model-value="(unit) => change(line, { unit })"
        />
      </FormField>
      <button
        type="button"
        class="quiet"
        :aria-label="`Remove limit ${index + 1}`"
        @click="lines = lines.filter((other) => other !== line)"
      >
        <AppIcon name="close" />
      </button>
    </div>
    <button type="button" class="quiet more" @click="add"><AppIcon name="plus" />Add a limit</button>
  </div>
</template>

<style scoped>
.lines {
  display: grid;
  gap: 6px;
}
.line {
  display: grid;
  grid-template-columns: 170px minmax(0, 1fr) 120px 116px 24px;
  align-items: end;
  gap: 8px;
}
/* The first line's labels head the columns. */
.line + .line :deep(.field > .small) {
  position: absolute;
  clip-path: inset(50%);
}
.line > button {
  margin-bottom: 2px;
}
.more {
  justify-self: start;
}
</style>
