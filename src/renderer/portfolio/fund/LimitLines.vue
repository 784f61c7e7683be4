<script lang="ts">
import { LIMIT_LABELS, limitKey, limitName } from '../../../engine/fund/settings';
import { type LimitMeasure, LIMIT_MEASURES } from '../../../engine/fund/types';
import { capitalised } from '../../../text';
import type { BookDetail } from '../../../workspace/books/types';
import FormField from '../../components/FormField.vue';
import LineList from '../../components/LineList.vue';
import NumberInput from '../../components/NumberInput.vue';
import SelectInput from '../../components/SelectInput.vue';
import { reportProblem } from '../../forms/form';

export interface LimitLine {
  measure: LimitMeasure;
  /** Empty for the whole book. */
  on: string;
  amount: number | null;
  unit: 'money' | 'nav';
}

export const blankLimit = (): LimitLine => ({ measure: 'var', on: '', amount: null, unit: 'money' });
</script>

<script setup lang="ts">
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

function setMeasure(line: LimitLine, measure: LimitMeasure): void {
  if ((measure === 'stress') !== (line.measure === 'stress')) line.on = '';
  line.measure = measure;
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
  <LineList
    v-slot="{ line }"
    :lines="lines"
    noun="Limit"
    widths="170px minmax(0, 1fr) 120px 116px"
    removes="Remove"
    more="Add a limit"
    @add="lines = [...lines, blankLimit()]"
    @remove="lines = lines.filter((other) => other !== $event)"
  >
    <FormField label="Limit on">
      <SelectInput
        :model-value="line.measure"
        :options="MEASURES"
        @update:model-value="setMeasure(line, $event)"
      />
    </FormField>
    <FormField label="Of">
      <SelectInput v-model="line.on" :options="targetsOf(line)" />
    </FormField>
    <FormField label="At most">
      <NumberInput
        v-model="line.amount"
        :min="0.0001"
        :max="1e15"
        :unit="line.unit === 'nav' ? 'percent' : undefined"
        :currency="line.unit === 'nav' ? undefined : book.row.currency"
        placeholder="No limit"
      />
    </FormField>
    <FormField label="In">
      <SelectInput v-model="line.unit" :options="hasNav || line.unit === 'nav' ? UNITS : UNITS.slice(0, 1)" />
    </FormField>
  </LineList>
</template>

<style scoped>
/* The first line's labels head the columns. */
.lines :deep(.line + .line .field > .small) {
  position: absolute;
  clip-path: inset(50%);
}
</style>
