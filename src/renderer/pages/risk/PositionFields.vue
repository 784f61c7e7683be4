<script setup lang="ts">
import { computed } from 'vue';
import { sideName } from '../../../format/losses';
import { request } from '../../../preload/client';
import { capitalised } from '../../../text';
import type { PositionInput, InstrumentRow, HeldPosition } from '../../../workspace/types';
import FormField from '../../components/FormField.vue';
import NumberInput from '../../components/NumberInput.vue';
import SegmentedInput from '../../components/SegmentedInput.vue';
import { useFigures } from '../../composables/instrument';
import { useStoredFields } from '../../forms/stored';
import { useInstruments } from '../../stores/instruments';
import { useNotices } from '../../stores/notices';

const { row } = defineProps<{ row: InstrumentRow }>();
const side = defineModel<HeldPosition['side']>('side', { required: true });
const instruments = useInstruments();
const notices = useNotices();
const { figures } = useFigures(() => row);

const sides = computed(() =>
  (['long', 'short'] as const).map(
    (name) => [name, capitalised(sideName(name, figures.value.isLevel))] as const,
  ),
);
const byDv01 = computed(() => figures.value.unit === 'bp');

/** `amount` is a value, or a yield's DV01. */
function fieldsOf({ position }: InstrumentRow): {
  amount: number | null;
  currency: string;
  side: HeldPosition['side'];
} {
  // A book is mostly in one currency, so a new position starts with that of another.
  const currency =
    (position ?? instruments.rows.find((other) => other.position)?.position)?.currency ?? 'USD';
  if (!position) return { amount: null, currency, side: side.value };
  const dv01 = position.dv01 ?? ((position.side === 'short' ? 1 : -1) * position.value) / figures.value.scale;
  return { amount: byDv01.value ? dv01 : position.value, currency, side: position.side };
}
type Fields = ReturnType<typeof fieldsOf>;

const { fields, changes, forget } = useStoredFields(() => fieldsOf(row));

function positionOf({ amount, currency, side }: Fields): PositionInput | null {
  if (!amount) return null;
  return byDv01.value ? { dv01: amount, currency } : { value: amount, side, currency };
}

/** The changes go on top of what is stored at this moment, which the command line may have set unseen. */
async function change(edit: Partial<Fields>): Promise<void> {
  const { id } = row;
  Object.assign(fields, edit);
  if (edit.side) side.value = edit.side;
  await instruments.refresh();
  const [stored, saving] = [instruments.rows.find((each) => each.id === id), changes.value];
  const position = stored && positionOf({ ...fieldsOf(stored), ...saving });
  // A currency or a side waits for its amount.
  if (!position && !stored?.position) return;
  await notices.attempt(request('instrument.setPosition', { id, position: position ?? null }));
  await instruments.refresh();
  forget(saving);
}

const currency = computed({
  get: () => fields.currency,
  set: (typed) => void change({ currency: /^[a-z]{3}$/.test(typed) ? typed.toUpperCase() : typed }),
});
const amount = computed({ get: () => fields.amount, set: (typed) => void change({ amount: typed }) });
const chosenSide = computed({ get: () => fields.side, set: (chosen) => void change({ side: chosen }) });
</script>

<template>
  <FormField v-if="byDv01" label="DV01" term="dv01" :width="150">
    <NumberInput
      v-model="amount"
      lazy
      :currency="currency"
      :min="-1e13"
      :max="1e13"
      placeholder="For VaR in money"
    />
  </FormField>
  <FormField v-else :label="figures.isLevel ? 'Money for one point' : 'Position value'" :width="150">
    <NumberInput
      v-model="amount"
      lazy
      :currency="currency"
      :if-negative="`Enter its size, and choose ${sides[1][1]}.`"
      :min="0"
      :max="1e15"
      placeholder="For VaR in money"
    />
  </FormField>
  <FormField label="Currency" :width="72">
    <input v-model.lazy.trim="currency" type="text" maxlength="8" />
  </FormField>
  <!-- The sign of a DV01 settles the side. -->
  <SegmentedInput v-if="!(byDv01 && amount)" v-model="chosenSide" label="Side" :options="sides" />
</template>
