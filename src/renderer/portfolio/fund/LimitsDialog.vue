<script setup lang="ts">
import { computed, ref } from 'vue';
import { RULES } from '../../../engine/fund/rules';
import { allLimits, limitKey, type LimitChange } from '../../../engine/fund/settings';
import { RULE_NAMES, type Limit } from '../../../engine/fund/types';
import { request } from '../../../preload/client';
import type { BookDetail } from '../../../workspace/books/types';
import AppIcon from '../../components/AppIcon.vue';
import FormField from '../../components/FormField.vue';
import InstrumentInput from '../../components/InstrumentInput.vue';
import NumberInput from '../../components/NumberInput.vue';
import SelectInput from '../../components/SelectInput.vue';
import type { Call } from '../../composables/action';
import FormDialog from '../../dialogs/FormDialog.vue';
import { useStoredFields } from '../../forms/stored';
import { useBooks } from '../store';
import { useTradables } from '../tradables';
import LimitLines, { type LimitLine, blankLimit } from './LimitLines.vue';

const { book } = defineProps<{ book: BookDetail }>();
const books = useBooks();
const { names } = useTradables(() => book);

const RULE_OPTIONS = [
  [null, 'None'] as const,
  ...RULE_NAMES.map((name) => [name, RULES[name].title] as const),
];

const { nav, warnAt, benchmark, betas, rules } = book.choices.fund;
const { fields, changes } = useStoredFields(() => ({
  nav,
  warnAt: warnAt as number | null,
  benchmark: benchmark ?? '',
  betas,
  rules,
}));
const hasNav = computed(() => fields.nav !== null || book.choices.actual !== null);
const benchmarks = computed(() => {
  const others = books.rows.filter(
    ({ id, simulated }) => id !== book.row.id && !simulated && !book.row.simulated,
  );
  return [...new Set([...names.value, ...others.map(({ name }) => name)])];
});

const stored = allLimits(book.choices);
const toLine = ({ measure, on = '', amount, ofNav }: Limit): LimitLine => ({
  measure,
  on,
  amount,
  unit: ofNav ? 'nav' : 'money',
});
const lines = ref(stored.length > 0 ? stored.map(toLine) : [blankLimit()]);

/** Only what differs from what the dialog opened with, so that a limit set from elsewhere meanwhile stays. */
function changedLimits(): LimitChange[] {
  const filled = lines.value.filter(({ amount }) => amount !== null);
  const removed = stored.filter((limit) => !filled.some((line) => limitKey(line) === limitKey(limit)));
  const isStored = (line: LimitLine): boolean =>
    stored.some(
      (limit) =>
        limitKey(limit) === limitKey(line) &&
        limit.amount === line.amount &&
        toLine(limit).unit === line.unit,
    );
  return [
    ...removed.map(({ measure, on }) => ({ measure, on, amount: null })),
    ...filled
      .filter((line) => !isStored(line))
      .map(({ measure, on, amount, unit }) => ({ measure, on, amount, ofNav: unit === 'nav' })),
  ];
}

async function save(call: Call): Promise<void> {
  const { warnAt: early, betas: chosen, ...rest } = changes.value;
  const fund = {
    ...rest,
    ...(early && { warnAt: early }),
    ...(chosen && { betas: chosen.filter(Boolean) }),
    limits: changedLimits(),
  };
  await request('book.set', { id: book.row.id, fund }, call);
  await books.read();
}
</script>

<template>
  <FormDialog
    :title="`Limits of ${book.row.name}`"
    :width="720"
    confirm="Save"
    doing="Calculating the book"
    :perform="save"
  >
    <LimitLines v-model="lines" :book="book" :has-nav="hasNav" />
    <div class="fields">
      <FormField label="Early warning at, % of a limit">
        <NumberInput v-model="fields.warnAt" unit="percent" :min="1" :max="100" required />
      </FormField>
      <FormField
        :label="book.choices.actual ? 'NAV, where the linked file has none' : 'NAV, if it has one'"
        term="nav"
      >
        <NumberInput
          v-model="fields.nav"
          :currency="book.row.currency"
          :min="0.01"
          :max="1e15"
          placeholder="None"
        />
      </FormField>
    </div>
    <div v-if="hasNav || fields.benchmark || fields.rules" class="fields">
      <FormField label="Benchmark: a series or a book" term="relativeVar">
        <InstrumentInput v-model="fields.benchmark" :names="benchmarks" />
      </FormField>
      <FormField label="Rules to check"
        ><SelectInput v-model="fields.rules" :options="RULE_OPTIONS"
      /></FormField>
    </div>
    <div v-if="hasNav || fields.betas.length > 0" class="fields">
      <FormField
        v-for="(name, index) in fields.betas"
        :key="index"
        :label="`Beta to series ${index + 1}`"
        term="beta"
      >
        <InstrumentInput
          :model-value="name"
          :names="names"
          @update:model-value="(chosen) => (fields.betas = fields.betas.with(index, chosen))"
        />
      </FormField>
      <button type="button" class="quiet" @click="fields.betas = [...fields.betas, '']">
        <AppIcon name="plus" />Add a beta to a series
      </button>
    </div>
  </FormDialog>
</template>

<style scoped>
.fields > label {
  width: 210px;
}
</style>
