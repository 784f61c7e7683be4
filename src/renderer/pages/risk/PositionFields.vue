<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { request } from '../../../preload/client';
import { capitalised } from '../../../text';
import type { Holding, InstrumentRow, Position } from '../../../workspace/types';
import FormField from '../../components/FormField.vue';
import NumberInput from '../../components/NumberInput.vue';
import SegmentedInput from '../../components/SegmentedInput.vue';
import { useFigures } from '../../composables/instrument';
import { useInstruments } from '../../stores/instruments';
import { useNotices } from '../../stores/notices';
import { sideName } from '../../wording';

const { row } = defineProps<{ row: InstrumentRow }>();
const side = defineModel<Position['side']>('side', { required: true });
const instruments = useInstruments();
const notices = useNotices();
const { figures } = useFigures(() => row);

const sides = computed(() =>
  (['long', 'short'] as const).map(
    (name) => [name, capitalised(sideName(name, figures.value.isLevel))] as const,
  ),
);
const byDv01 = computed(() => figures.value.unit === 'bp');

function storedAmount(): number | null {
  const { position } = row;
  if (!position || !byDv01.value) return position?.value ?? null;
  return position.dv01 ?? ((position.side === 'short' ? 1 : -1) * position.value) / figures.value.scale;
}

/** A value, or a yield's DV01. */
const amount = ref(storedAmount());
/** A book is mostly in one currency, so a new position starts with that of another. */
const currency = ref(
  (row.position ?? instruments.rows.find((other) => other.position)?.position)?.currency ?? 'USD',
);

function holding(): Holding | null {
  if (!amount.value) return null;
  const typed = currency.value.trim();
  const code = /^[a-z]{3}$/.test(typed) ? typed.toUpperCase() : typed;
  return byDv01.value
    ? { dv01: amount.value, currency: code }
    : { value: amount.value, side: side.value, currency: code };
}

watch([amount, currency, () => byDv01.value || side.value], async () => {
  const position = holding();
  if (!position && !row.position) return;
  const saved = await notices.attempt(request('instrument.setPosition', { id: row.id, position }));
  await instruments.refresh();
  if (saved) return;
  // The fields must not go on showing a position that was refused.
  amount.value = storedAmount();
  currency.value = row.position?.currency ?? currency.value;
});
</script>

<template>
  <FormField v-if="byDv01" label="DV01" term="dv01" class="value">
    <NumberInput v-model="amount" :min="-1e13" :max="1e13" placeholder="For VaR in money" />
  </FormField>
  <FormField v-else :label="figures.isLevel ? 'Money for one point' : 'Position value'" class="value">
    <NumberInput v-model="amount" :min="0" :max="1e15" placeholder="For VaR in money" />
  </FormField>
  <FormField label="Currency" class="currency">
    <input v-model.lazy="currency" type="text" maxlength="8" />
  </FormField>
  <!-- The sign of a DV01 settles the side. -->
  <SegmentedInput v-if="!(byDv01 && amount)" v-model="side" label="Side" :options="sides" />
</template>

<style scoped>
.value {
  width: 150px;
}
.currency {
  width: 72px;
}
</style>
