<script setup lang="ts">
import { computed } from 'vue';
import type { AllocationRequest } from '../../../engine/portfolio/types';
import { request } from '../../../preload/client';
import { allocationTable, bookScale } from '../../../tables/book';
import { type BeforeAndAfter, tailLines, whatIfTable } from '../../../tables/what-if';
import type { BookDetail } from '../../../workspace/books/types';
import AppButton from '../../components/AppButton.vue';
import DataTable from '../../components/DataTable.vue';
import FormField from '../../components/FormField.vue';
import NumberInput from '../../components/NumberInput.vue';
import PagePanel from '../../components/PagePanel.vue';
import QueryState from '../../components/QueryState.vue';
import WarningList from '../../components/WarningList.vue';
import { useQuery } from '../../composables/query';
import { useForm } from '../../forms/form';
import { useNotices } from '../../stores/notices';
import AmountLines, { blankLine } from '../AmountLines.vue';
import { draftOf, followingBook } from '../book';

const { book } = defineProps<{ book: BookDetail }>();

const RULES: Record<AllocationRequest['rule'], [name: string, meaning: string]> = {
  'equal-risk': ['Equal risk', 'Every instrument brings the same share of the volatility.'],
  'min-variance': ['Least variance', 'The calmest mix, which leans on few instruments.'],
  'min-es': ['Least ES', 'The smallest average loss in the tail.'],
};
const form = useForm();
const notices = useNotices();
const wanted = draftOf<Required<Omit<AllocationRequest, 'bounds'>>>(book.row, 'allocation', () => ({
  rule: 'equal-risk',
  min: null,
  max: null,
  targetVolatility: null,
}));
const single = draftOf(book.row, 'bounds', () => ({ min: [blankLine()], max: [blankLine()] }));
const names = computed(() => [
  ...new Set(book.risk.positions.flatMap(({ instrument, value }) => (value === null ? [] : instrument))),
]);
const bounds = computed(() => {
  const byName = new Map<string, { instrument: string; min?: number; max?: number }>();
  for (const side of ['min', 'max'] as const) {
    for (const { instrument, amount } of single.value[side])
      if (instrument && amount !== null)
        byName.set(instrument, { ...byName.get(instrument), instrument, [side]: amount });
  }
  return [...byName.values()];
});
const hadBounds = bounds.value.length > 0;
const result = useQuery(
  'book.allocate',
  () => (form.isValid ? { id: book.row.id, request: { ...wanted.value, bounds: bounds.value } } : null),
  followingBook(() => book.row),
);

const figures = computed(() => {
  if (!result.data) return null;
  const { before, after, gross, grossBefore } = result.data;
  const lines: BeforeAndAfter[] = [
    ...tailLines(before, after),
    {
      label: 'Volatility a year, of today’s gross',
      unit: 'share',
      before: before.annualVolatility / 100,
      after: after.annualVolatility / 100,
    },
    { label: 'Gross value', unit: 'money', before: grossBefore, after: gross },
  ];
  return whatIfTable(lines, bookScale(book.risk));
});
const trades = computed(
  () => result.data?.positions.toSorted((a, b) => Math.abs(b.trade) - Math.abs(a.trade)) ?? [],
);

async function exportTrades(): Promise<void> {
  const { name, currency } = book.row;
  notices.saved(
    await notices.attempt(request('export.trades', { name, currency, trades: result.data?.trades ?? [] })),
  );
}
</script>

<template>
  <PagePanel
    title="Allocate"
    term="allocation"
    note="New values for the same instruments. Nothing is stored."
  >
    <div class="columns">
      <div class="stack">
        <fieldset>
          <legend>Rule</legend>
          <label v-for="([name, meaning], rule) in RULES" :key="rule" class="choice">
            <input v-model="wanted.rule" type="radio" name="rule" :value="rule" />
            <span
              >{{ name }} <span class="muted small">{{ meaning }}</span></span
            >
          </label>
        </fieldset>
        <div class="fields">
          <FormField label="Least weight, %" :width="116"
            ><NumberInput v-model="wanted.min" unit="percent" :min="-100" :max="100" placeholder="0"
          /></FormField>
          <FormField label="Greatest weight, %" :width="116"
            ><NumberInput v-model="wanted.max" unit="percent" :min="-100" :max="100" placeholder="100"
          /></FormField>
          <FormField label="Target volatility, % a year" :width="160">
            <NumberInput
              v-model="wanted.targetVolatility"
              unit="percent"
              :min="0.01"
              :max="1000"
              placeholder="Keep the gross"
            />
          </FormField>
        </div>
        <p class="muted small">
          A weight is a share of the gross value, cash included. One below 0 lets shorts stay short.
        </p>
        <details :open="hadBounds">
          <summary class="muted">Advanced: bounds for single instruments</summary>
          <div class="stack single">
            <AmountLines
              v-model="single.min"
              noun="Floor"
              :names="names"
              :most="100"
              :field-of="() => ({ label: 'At least, %', unit: 'percent' })"
            />
            <AmountLines
              v-model="single.max"
              noun="Cap"
              :names="names"
              :most="100"
              :field-of="() => ({ label: 'At most, %', unit: 'percent' })"
            />
          </div>
        </details>
      </div>
      <div class="stack">
        <QueryState :query="result" :form="form" doing="Allocating" cancellable>
          <p><AppButton @click="result.start()">Allocate</AppButton></p>
        </QueryState>
        <DataTable
          v-if="figures"
          :table="figures"
          label="Risk before and after"
          :aria-busy="result.loading"
        />
      </div>
    </div>
    <WarningList :warnings="result.data?.warnings ?? []" />
  </PagePanel>
  <PagePanel v-if="result.data" title="Trades" note="The largest first">
    <template #actions><AppButton @click="exportTrades">Export the trades…</AppButton></template>
    <DataTable
      :table="allocationTable(book.risk, trades, result.data.gross)"
      label="The trades that reach the allocation"
      height="max(340px, 100vh - 420px)"
      scrolls
    />
  </PagePanel>
</template>

<style scoped>
.columns {
  column-gap: 28px;
}
fieldset {
  display: grid;
}
.single {
  margin-top: 8px;
}
</style>
