<script lang="ts">
export interface AmountLine {
  instrument: string;
  amount: number | null;
}

export const blankLine = (): AmountLine => ({ instrument: '', amount: null });
</script>

<script setup lang="ts">
import AppIcon from '../components/AppIcon.vue';
import FormField from '../components/FormField.vue';
import InstrumentInput from '../components/InstrumentInput.vue';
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

const keys = new WeakMap<AmountLine, number>();
let lastKey = 0;
const keyOf = (line: AmountLine): number => keys.get(line) ?? keys.set(line, ++lastKey).get(line) ?? 0;

function remove(line: AmountLine): void {
  lines.value = lines.value.length > 1 ? lines.value.filter((other) => other !== line) : [blankLine()];
}
</script>

<template>
  <div class="lines">
    <div
      v-for="(line, index) in lines"
      :key="keyOf(line)"
      class="line"
      role="group"
      :aria-label="`${noun} ${index + 1}`"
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
      <button
        type="button"
        class="quiet"
        :aria-label="`Clear ${noun.toLowerCase()} ${index + 1}`"
        @click="remove(line)"
      >
        <AppIcon name="close" />
      </button>
    </div>
    <button type="button" class="quiet more" @click="lines = [...lines, blankLine()]">
      <AppIcon name="plus" />Another instrument
    </button>
  </div>
</template>

<style scoped>
.lines {
  display: grid;
  gap: 6px;
}
.line {
  display: grid;
  grid-template-columns: minmax(0, 280px) 150px auto;
  align-items: end;
  justify-content: start;
  gap: 8px;
}
.line .quiet {
  margin-bottom: 2px;
}
.more {
  justify-self: start;
}
</style>
