<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { DISTRIBUTION_CHOICES, RECOMMENDED_MODEL, VARIANCE_CHOICES } from '../../../engine/catalogue';
import type { Correction } from '../../../imports/types';
import type { InstrumentRow } from '../../../workspace/types';
import FormField from '../../components/FormField.vue';
import QueryState from '../../components/QueryState.vue';
import SelectInput from '../../components/SelectInput.vue';
import { format } from '../../composables/appearance';
import { useStored } from '../../composables/instrument';
import { useStoredFields } from '../../forms/stored';
import { useFitting } from '../../stores/fitting';
import FormDialog from '../FormDialog.vue';
import AdvancedFields from './AdvancedFields.vue';
import CorrectionFields from './CorrectionFields.vue';
import { isAdvanced, menuOf, toOptions, withVariance, type Draft } from './draft';
import InputFields from './InputFields.vue';

const { row } = defineProps<{ row: InstrumentRow }>();
const fitting = useFitting();

const VARIANCES = VARIANCE_CHOICES.map(
  ({ name, label }) => [name, name === RECOMMENDED_MODEL ? `${label} (recommended)` : label] as const,
);

/** The fields come after the dialog has opened, too late for it to focus the first. */
const vFocus = { mounted: (field: HTMLElement) => field.focus() };

const detail = useStored('instrument.detail', () => row);

/** What is stored, or the attempt that failed. */
const starting = computed(() => {
  const stored = detail.data;
  if (!stored) return null;
  const attempt = fitting.failed.get(row.id)?.attempt;
  const { model, provenance } = stored.fit;
  const options = attempt?.options ?? stored.options;
  const open = (options.variance ?? model.variance) === 'auto' && { dist: null, mean: null };
  const { variance, order, dist, mean, prior } = model;
  const draft: Draft = { variance, order, dist, mean, prior, ...provenance.settings, ...open, ...options };
  const { source } = stored.row;
  const implied = attempt?.implied ?? (source.kind === 'file' ? source.implied : null) ?? '';
  return { draft, implied, selection: attempt?.selection ?? stored.selection };
});
const { fields } = useStoredFields(() => ({
  from: starting.value?.selection.from ?? '',
  to: starting.value?.selection.to ?? '',
  closesOnly: starting.value?.selection.closesOnly ?? false,
  implied: starting.value?.implied ?? '',
}));
const neighbours = useStored('instrument.neighbours', () => row);
const hasInputs = computed(() => Boolean(detail.data?.inputs.length || starting.value?.selection.closesOnly));

/** These two are edited in place, and start again only when what is stored of them changes. */
const draft = ref<Draft | null>(null);
const corrections = ref<Correction[]>([]);
const opened = { advanced: false, corrections: false };
watch(
  () => JSON.stringify(starting.value?.draft),
  () => {
    draft.value = starting.value && { ...starting.value.draft };
    opened.advanced ||= draft.value !== null && isAdvanced(draft.value);
  },
  { immediate: true },
);
watch(
  () => JSON.stringify(starting.value?.selection.corrections),
  () => {
    corrections.value = starting.value?.selection.corrections?.map((correction) => ({ ...correction })) ?? [];
    opened.corrections ||= corrections.value.length > 0;
  },
  { immediate: true },
);

const about = computed(() => {
  const parts = [
    VARIANCE_CHOICES.find(({ name }) => name === draft.value?.variance),
    DISTRIBUTION_CHOICES.find(({ name }) => name === draft.value?.dist),
  ];
  return parts.map((part) => part?.help);
});

/** The dialog closes at once, so that the fit can be watched on the charts. */
async function fit(): Promise<void> {
  if (!draft.value) return;
  const selection = {
    ...detail.data?.selection,
    from: fields.from || null,
    to: fields.to || null,
    corrections: corrections.value,
    closesOnly: fields.closesOnly || undefined,
  };
  // Left as it was, an instrument that has none yet may still take up its file's.
  const implied =
    fields.implied === starting.value?.implied && !fields.implied ? undefined : fields.implied || null;
  void fitting.refit({ id: row.id, options: toOptions(draft.value), selection, implied });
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
        <FormField label="Distribution" term="distribution"
          ><SelectInput v-model="draft.dist" :options="menuOf(DISTRIBUTION_CHOICES, draft)"
        /></FormField>
        <p v-for="(help, index) in about" :key="index" class="muted small about">{{ help }}</p>
      </div>
      <template v-if="detail.data.available.from">
        <div class="pairs">
          <FormField label="From"><input v-model="fields.from" type="date" :max="fields.to" /></FormField>
          <FormField label="To"><input v-model="fields.to" type="date" :min="fields.from" /></FormField>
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
      <details v-if="draft.variance === 'auto' && (hasInputs || neighbours.data?.length)" :open="hasInputs">
        <summary class="strong">More than the close</summary>
        <InputFields
          v-model:closes-only="fields.closesOnly"
          v-model:implied="fields.implied"
          :held="detail.data.inputs"
          :neighbours="neighbours.data ?? []"
        />
      </details>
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
