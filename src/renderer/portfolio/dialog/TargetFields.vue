<script setup lang="ts">
import { computed, reactive, watch } from 'vue';
import type { MappingTarget } from '../../../engine/portfolio/matching/types';
import InstrumentInput from '../../components/InstrumentInput.vue';
import NumberInput from '../../components/NumberInput.vue';
import SelectInput from '../../components/SelectInput.vue';

/** What one name stands for. `unmapped` says what becomes of it with no mapping. */
const { name, unmapped, seriesNames } = defineProps<{
  name: string;
  unmapped: string;
  seriesNames: string[];
}>();
/** Null for no mapping. It stays as it was while the fields are incomplete. */
const target = defineModel<MappingTarget | null>({ required: true });

/** About that of one share against its market. */
const USUAL_SPECIFIC_RISK = 25;

const options = computed(() => [
  [null, unmapped] as const,
  ['series', 'A series'] as const,
  ['proxy', 'A proxy'] as const,
  ['cash', 'Cash'] as const,
  ['not-modelled', 'Not modelled'] as const,
]);

const fields = reactive({
  to: null as MappingTarget['to'] | null,
  series: '',
  currency: '',
  beta: 1 as number | null,
  specificRisk: USUAL_SPECIFIC_RISK as number | null,
});

function written(): MappingTarget | null | undefined {
  const { to, series, currency, beta, specificRisk } = fields;
  if (to === null) return null;
  if (to === 'cash' || to === 'not-modelled') return { to };
  if (series === '') return undefined;
  if (to === 'series') return { to, series, ...(currency && { currency }) };
  return beta === null || specificRisk === null ? undefined : { to, series, beta, specificRisk };
}

const isShown = (shown: MappingTarget | null | undefined): boolean =>
  JSON.stringify(shown) === JSON.stringify(target.value);

watch(
  () => JSON.stringify(target.value),
  () => isShown(written()) || Object.assign(fields, { to: null, currency: '' }, target.value),
  { immediate: true },
);
watch(fields, () => {
  const now = written();
  if (now !== undefined && !isShown(now)) target.value = now;
});
</script>

<template>
  <div class="row">
    <SelectInput v-model="fields.to" class="to" :aria-label="`What ${name} stands for`" :options="options" />
    <label v-if="fields.to === 'series' || fields.to === 'proxy'" class="series">
      <span class="visually-hidden">The {{ fields.to }} for {{ name }}</span>
      <InstrumentInput v-model="fields.series" :names="seriesNames" required />
    </label>
    <label
      v-if="fields.to === 'series'"
      class="muted small"
      title="Only for a quantity whose series is in other units, such as GBX for pence"
    >
      priced in
      <input
        v-model.lazy.trim="fields.currency"
        type="text"
        class="code"
        maxlength="4"
        placeholder="As the row"
      />
    </label>
    <template v-if="fields.to === 'proxy'">
      <label class="muted small"
        >beta <NumberInput v-model="fields.beta" class="number" :min="-100" :max="100" required
      /></label>
      <label class="muted small" title="The annual volatility of what the proxy does not explain">
        specific risk, %
        <NumberInput
          v-model="fields.specificRisk"
          class="number"
          unit="percent"
          :min="0"
          :max="1000"
          required
        />
      </label>
    </template>
  </div>
</template>

<style scoped>
.row {
  gap: 8px;
}
label {
  display: flex;
  align-items: center;
  gap: 5px;
  white-space: nowrap;
}
.to {
  flex: none;
  width: 172px;
  text-overflow: ellipsis;
}
.series :deep(input) {
  width: 124px;
}
.code {
  width: 88px;
}
.number {
  width: 48px;
}
</style>
