<script setup lang="ts">
import { ref, watch } from 'vue';
import { request } from '../../../preload/client';
import type { InstrumentRow, Position } from '../../../workspace/types';
import FormField from '../../components/FormField.vue';
import NumberInput from '../../components/NumberInput.vue';
import SegmentedInput from '../../components/SegmentedInput.vue';
import { useInstruments } from '../../stores/instruments';
import { useNotices } from '../../stores/notices';

const { row } = defineProps<{ row: InstrumentRow }>();
const side = defineModel<Position['side']>('side', { required: true });
const instruments = useInstruments();
const notices = useNotices();

const SIDES = [
  ['long', 'Long'],
  ['short', 'Short'],
] as const;
const value = ref(row.position?.value ?? null);
/** A book is mostly in one currency, so a new position starts with that of another. */
const currency = ref(
  (row.position ?? instruments.rows.find((other) => other.position)?.position)?.currency ?? 'USD',
);

watch([value, side, currency], async () => {
  const typed = currency.value.trim();
  const code = /^[a-z]{3}$/.test(typed) ? typed.toUpperCase() : typed;
  const position = value.value ? { value: value.value, side: side.value, currency: code } : null;
  if (!position && !row.position) return;
  const saved = await notices.attempt(request('instrument.setPosition', { id: row.id, position }));
  await instruments.refresh();
  // The fields must not go on showing a position that was refused.
  if (!saved && row.position) ({ value: value.value, currency: currency.value } = row.position);
  else if (!saved) value.value = null;
});
</script>

<template>
  <SegmentedInput v-model="side" label="Side" :options="SIDES" />
  <FormField label="Position value" class="value">
    <NumberInput v-model="value" :min="0" :max="1e15" placeholder="For VaR in money" />
  </FormField>
  <FormField label="Currency" class="currency">
    <input v-model.lazy="currency" type="text" maxlength="8" />
  </FormField>
</template>

<style scoped>
.value {
  width: 150px;
}
.currency {
  width: 72px;
}
</style>
