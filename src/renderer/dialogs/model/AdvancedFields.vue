<script setup lang="ts">
import { computed } from 'vue';
import { MEAN_CHOICES } from '../../../engine/catalogue';
import type { MethodName } from '../../../engine/types';
import CheckBox from '../../components/CheckBox.vue';
import FormField from '../../components/FormField.vue';
import NumberInput from '../../components/NumberInput.vue';
import SelectInput from '../../components/SelectInput.vue';
import TermHelp from '../../components/TermHelp.vue';
import { METHOD_NAMES } from '../../wording';
import { hasOrder, knobsOf, menuOf, type Draft } from './draft';

const draft = defineModel<Draft>({ required: true });

const METHODS = Object.entries(METHOD_NAMES) as [MethodName, string][];
const ORDERS = [1, 2, 3].flatMap((p) =>
  [1, 2, 3, 0].map((q) => [`${p},${q}`, q === 0 ? `ARCH(${p})` : `(${p},${q})`] as const),
);
const PRIORS = [
  ['weak', 'Weak'],
  ['paper', 'The paper’s'],
] as const;
const FAMILIES = [
  ['full', 'Full'],
  ['diagonal', 'Diagonal'],
] as const;
const FACTORS = [
  [null, 'Default'],
  ['covariance', 'Covariance'],
  ['precision', 'Precision'],
] as const;

const knobs = computed(() => knobsOf(draft.value.method));
const order = computed({
  get: () => (hasOrder(draft.value) ? draft.value.order.join() : '1,1'),
  set(text) {
    const [p, q] = text.split(',').map(Number);
    draft.value.order = [p, q];
  },
});
const method = computed({
  get: () => draft.value.method,
  // A count that suits one method makes no sense for another.
  set: (chosen) => Object.assign(draft.value, { method: chosen, samples: null, iterations: null }),
});
const seed = computed<number | null>({
  get: () => draft.value.seed,
  set: (chosen) => (draft.value.seed = chosen ?? draft.value.seed),
});
</script>

<template>
  <div class="knobs">
    <FormField label="Order (p,q)" term="order">
      <SelectInput v-model="order" :options="ORDERS" :disabled="!hasOrder(draft)" />
    </FormField>
    <FormField label="Mean" term="mean"
      ><SelectInput v-model="draft.mean" :options="menuOf(MEAN_CHOICES, draft)"
    /></FormField>
    <FormField label="Prior" term="prior"><SelectInput v-model="draft.prior" :options="PRIORS" /></FormField>
    <FormField label="Method" term="method" class="wide"
      ><SelectInput v-model="method" :options="METHODS"
    /></FormField>
    <FormField label="Seed" term="seed"
      ><NumberInput v-model="seed" :min="0" :max="2 ** 32 - 1" integer required
    /></FormField>
    <FormField label="Iterations" term="iterations">
      <NumberInput v-model="draft.iterations" :min="1" :max="1e7" integer placeholder="Default" />
    </FormField>
    <FormField v-if="knobs.samples" label="Draws a step, S" term="samples">
      <NumberInput v-model="draft.samples" :min="1" :max="1e4" integer placeholder="Default" />
    </FormField>
    <FormField v-if="knobs.family" label="Family" term="family"
      ><SelectInput v-model="draft.family" :options="FAMILIES"
    /></FormField>
    <FormField v-if="knobs.factor" label="Factor" term="factor"
      ><SelectInput v-model="draft.factor" :options="FACTORS"
    /></FormField>
    <CheckBox v-if="knobs.refine" v-model="draft.refine" class="wide">
      <TermHelp term="refine">Refine by importance sampling</TermHelp>
    </CheckBox>
  </div>
</template>

<style scoped>
.knobs {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  align-items: end;
  gap: var(--gap);
}
.wide {
  grid-column: span 2;
}
</style>
