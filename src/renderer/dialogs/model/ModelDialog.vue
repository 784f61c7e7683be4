<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { LAW_CHOICES, RECOMMENDED_MODEL, VARIANCE_CHOICES } from '../../../engine/catalogue';
import type { Correction } from '../../../imports/types';
import type { InstrumentRow } from '../../../workspace/types';
import FormField from '../../components/FormField.vue';
import QueryState from '../../components/QueryState.vue';
import SelectInput from '../../components/SelectInput.vue';
import { format } from '../../composables/appearance';
import { followingRevision } from '../../composables/instrument';
import { useQuery } from '../../composables/query';
import { useFitting } from '../../stores/fitting';
import FormDialog from '../FormDialog.vue';
import AdvancedFields from './AdvancedFields.vue';
import CorrectionFields from './CorrectionFields.vue';
import { isAdvanced, menuOf, toOptions, withVariance, type Draft } from './draft';

const { row } = defineProps<{ row: InstrumentRow }>();
const fitting = useFitting();

const VARIANCES = VARIANCE_CHOICES.map(
  ({ name, label }) => [name, name === RECOMMENDED_MODEL ? `${label} (recommended)` : label] as const,
);

/** The fields come after the dialog has opened, too late for it to focus the first. */
const vFocus = { mounted: (field: HTMLElement) => field.focus() };

const detail = useQuery(
  'instrument.detail',
  () => ({ id: row.id }),
  followingRevision(() => row),
);
const draft = ref<Draft | null>(null);
const range = ref({ from: '', to: '' });
const corrections = ref<Correction[]>([]);
const opened = { advanced: false, corrections: false };

watch(
  () => detail.data,
  (stored) => {
    if (!stored) return;
    const attempt = fitting.failed.get(row.id)?.attempt;
    const selection = attempt?.selection ?? stored.selection;
    const { model, provenance } = stored.fit;
    const options = attempt?.options ?? stored.options;
    const open = (options.variance ?? model.variance) === 'auto' && { dist: null, mean: null };
    draft.value = { ...model, ...provenance.settings, ...open, ...options };
    range.value = { from: selection.from ?? '', to: selection.to ?? '' };
    corrections.value = selection.corrections?.map((correction) => ({ ...correction })) ?? [];
    Object.assign(opened, { advanced: isAdvanced(draft.value), corrections: corrections.value.length > 0 });
  },
  { immediate: true },
);

const about = computed(() => {
  const parts = [
    VARIANCE_CHOICES.find(({ name }) => name === draft.value?.variance),
    LAW_CHOICES.find(({ name }) => name === draft.value?.dist),
  ];
  return parts.map((part) => part?.help);
});

/** The dialog closes at once, so that the fit can be watched on the charts. */
async function fit(): Promise<void> {
  if (!draft.value) return;
  const selection = {
    ...detail.data?.selection,
    from: range.value.from || null,
    to: range.value.to || null,
    corrections: corrections.value,
  };
  void fitting.refit({ id: row.id, options: toOptions(draft.value), selection });
}
</script>

<template>
  <FormDialog :title="`Model for ${row.name}`" :width="600" confirm="Fit" :disabled="!draft" :perform="fit">
    <QueryState :query="detail" doing="Reading the model" />
    <template v-if="draft && detail.data">
      <div class="pairs">
        <FormField label="Variance model" term="variance">
          <SelectInput
            v-focus
            :model-value="draft.variance"
            :options="VARIANCES"
            @update:model-value="draft = withVariance(draft, $event, detail.data.fit.model)"
          />
        </FormField>
        <FormField label="Law of the shocks" term="law"
          ><SelectInput v-model="draft.dist" :options="menuOf(LAW_CHOICES, draft)"
        /></FormField>
        <p v-for="(help, index) in about" :key="index" class="muted small about">{{ help }}</p>
      </div>
      <template v-if="detail.data.available.from">
        <div class="pairs">
          <FormField label="From"><input v-model="range.from" type="date" :max="range.to" /></FormField>
          <FormField label="To"><input v-model="range.to" type="date" :min="range.from" /></FormField>
        </div>
        <p class="muted small">
          Empty dates take all the prices, {{ format.date(detail.data.available.from) }} to
          {{ format.date(detail.data.available.to) }}. An end date ends this fit only: the next update carries
          on from there, day by day.
        </p>
        <details :open="opened.corrections">
          <summary class="strong">Splits and bad days</summary>
          <CorrectionFields v-model="corrections" />
        </details>
      </template>
      <details :open="opened.advanced">
        <summary class="strong">Advanced</summary>
        <AdvancedFields v-model="draft" />
      </details>
    </template>
  </FormDialog>
</template>

<style scoped>
.pairs {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: var(--gap);
}
.about {
  margin-top: -6px;
}
details[open] > summary {
  margin-bottom: 8px;
}
</style>
