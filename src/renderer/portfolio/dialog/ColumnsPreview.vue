<script setup lang="ts">
import type { PositionField, PositionsOptions, PositionsPreview } from '../../../imports/positions/types';
import SelectInput from '../../components/SelectInput.vue';

/** The top of a table of positions, with a menu over each column that says what it holds. */
const { preview } = defineProps<{ preview: PositionsPreview; mostRows: number }>();
const emit = defineEmits<{ columns: [columns: PositionsOptions['columns']] }>();

const LABELS: Record<PositionField, string> = {
  instrument: 'Instrument',
  value: 'Value',
  quantity: 'Quantity',
  multiplier: 'Multiplier',
  dv01: 'DV01',
  side: 'Long or short',
  currency: 'Currency',
  book: 'Book',
  group: 'Group',
  date: 'Date',
  price: 'Price',
  notional: 'Notional',
  type: 'Type',
  strike: 'Strike',
  expiry: 'Expiry',
  exercise: 'Exercise',
  impliedVolatility: 'Implied volatility',
  dividendYield: 'Dividend yield',
  coupon: 'Coupon',
  maturity: 'Maturity',
  frequency: 'Frequency',
  dayCount: 'Day count',
  curve: 'Curve',
  spread: 'Spread',
};
const FIELDS = Object.keys(LABELS) as PositionField[];
const OPTIONS = [[null, 'Not used'] as const, ...FIELDS.map((field) => [field, LABELS[field]] as const)];

/** One choice fixes all the columns as they are shown, so that no other moves by itself. */
function choose(heading: string, chosen: PositionField | null): void {
  const others = preview.columns.filter((column) => column.heading !== heading);
  const headingOf = (field: PositionField): string | null =>
    field === chosen ? heading : (others.find((column) => column.field === field)?.heading ?? null);
  emit('columns', Object.fromEntries(FIELDS.map((field) => [field, headingOf(field)])));
}
</script>

<template>
  <div class="scroller" tabindex="0" role="group" aria-label="The top of the table">
    <table class="data-table">
      <thead>
        <tr>
          <th class="num line">Row</th>
          <th v-for="{ heading, field } in preview.columns" :key="heading">
            <label>
              <span class="ellipsis" :title="heading">{{ heading }}</span>
              <SelectInput
                :model-value="field"
                :options="OPTIONS"
                :class="{ used: field }"
                @update:model-value="choose(heading, $event)"
              />
            </label>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ line, cells } in preview.rows.slice(0, mostRows)" :key="line">
          <th scope="row" class="num muted">{{ line }}</th>
          <td
            v-for="(cell, index) in cells"
            :key="index"
            class="ellipsis"
            :class="{ muted: !preview.columns[index].field }"
          >
            {{ cell }}
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.scroller {
  flex: none;
  overflow-x: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius);
}
.line {
  width: 40px;
}
label {
  display: grid;
  gap: 2px;
  max-width: 180px;
  padding: 3px 0 5px;
}
select {
  min-width: 96px;
}
select.used {
  border-color: var(--primary);
  color: var(--primary);
}
td {
  max-width: 200px;
}
</style>
