<script lang="ts">
export interface AmountLine {
  instrument: string;
  amount: number | null;
}

export const blankLine = (): AmountLine => ({ instrument: '', amount: null });
</script>

<script setup lang="ts">
import FormField from '../components/FormField.vue';
import InstrumentInput from '../components/InstrumentInput.vue';
import LineList from '../components/LineList.vue';
import NumberInput from '../components/NumberInput.vue';
import type { AmountRule } from '../forms/amount';

/** A list of instruments, each with a number whose label and unit `fieldOf` gives. Half a line makes its form invalid. */
defineProps<{
  names: string[];
  accepts?: (name: string) => boolean;
  fieldOf: (instrument: string) => { label: string } & Pick<AmountRule, 'unit' | 'currency'>;
  most: number;
  noun: string;
}>();
const lines = defineModel<AmountLine[]>({ required: true });

function remove(line: AmountLine): void {
  lines.value = lines.value.length > 1 ? lines.value.filter((other) => other !== line) : [blankLine()];
}
</script>

<template>
  <LineList
    v-slot="{ line }"
    :lines="lines"
    :noun="noun"
    widths="minmax(0, 280px) 150px"
    removes="Clear"
    more="Another instrument"
    @add="lines = [...lines, blankLine()]"
    @remove="remove"
  >
    <FormField label="Instrument"
      ><InstrumentInput
        v-model="line.instrument"
        :names="names"
        :accepts="accepts"
        :required="line.amount !== null"
    /></FormField>
    <FormField :label="fieldOf(line.instrument).label"
      ><NumberInput
        v-model="line.amount"
        :unit="fieldOf(line.instrument).unit"
        :currency="fieldOf(line.instrument).currency"
        :required="line.instrument !== ''"
        :min="-most"
        :max="most"
    /></FormField>
  </LineList>
</template>
