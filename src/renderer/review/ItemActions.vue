<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { isRepair } from '../../engine/findings/repairs';
import { canAccept, isMove } from '../../findings/acceptance';
import type { Correction } from '../../imports/types';
import type { Days } from '../../workspace/review/types';
import AppButton from '../components/AppButton.vue';
import NumberInput from '../components/NumberInput.vue';
import ModelDialog from '../dialogs/model/ModelDialog.vue';
import { useDialogs } from '../stores/dialogs';
import { useInstruments } from '../stores/instruments';
import { useDecisions } from './decisions';
import FaultActions from './FaultActions.vue';
import type { Item } from './items';

const { item, days } = defineProps<{ item: Item; days: Days | null }>();
const dialogs = useDialogs();
const instruments = useInstruments();
const { busy, accept, correct } = useDecisions();

const repairs = computed(() => item.finding?.remedies?.filter(isRepair) ?? []);
const dayOfMove = computed(() => (item.finding && isMove(item.finding) && item.finding.dates?.[0]) || null);

/** Leaving out a price after which the series stays moved would only pass the move to the next day. */
const exclusions = computed((): Correction[] => {
  const offered = repairs.value.filter(({ kind }) => kind === 'exclude');
  const date = dayOfMove.value;
  if (offered.length > 0 || !date || !days) return offered;
  return days.kind === 'return' || days.dates.at(-1) === date ? [{ kind: 'exclude', date }] : [];
});

const maySplit = computed(() => dayOfMove.value && item.finding?.code !== 'spike' && days?.kind !== 'level');
const suggestedRatio = computed(() => repairs.value.find((repair) => repair.kind === 'split')?.ratio ?? null);
const ratio = ref<number | null>(null);
const rounded = (value: number | null): number | null => value && Number(value.toPrecision(5));
watch(
  () => item.key,
  () => (ratio.value = rounded(suggestedRatio.value)),
  { immediate: true },
);

function adjust(): void {
  const exact = ratio.value === rounded(suggestedRatio.value) ? suggestedRatio.value : ratio.value;
  if (dayOfMove.value && exact)
    void correct(item, [{ kind: 'split', date: dayOfMove.value, ratio: exact }], true);
}

function editModel(): void {
  const row = instruments.rows.find(({ id }) => id === item.id);
  if (row) dialogs.show(ModelDialog, { row });
}
</script>

<template>
  <div class="row actions" :aria-busy="busy">
    <FaultActions v-if="item.finding && item.holdsUpUpdate" :instrument="item" :fault="item.finding" />
    <AppButton
      v-else-if="item.correction && !item.isFaultyDay"
      @click="correct(item, [item.correction], false)"
    >
      Undo the correction
    </AppButton>
    <AppButton v-else-if="item.finding?.accepted" @click="accept(item, item.finding, false)">
      Undo the acceptance
    </AppButton>
    <template v-else-if="item.finding">
      <AppButton
        v-if="canAccept(item.finding) && (item.shelf === 'warning' || dayOfMove)"
        @click="accept(item, item.finding, true)"
      >
        {{ dayOfMove ? 'Accept as real' : 'Accept' }}
      </AppButton>
      <AppButton v-if="exclusions.length > 0" @click="correct(item, exclusions, true)">
        Exclude {{ exclusions.length > 1 ? 'these days' : 'this day' }}
      </AppButton>
      <form v-if="maySplit" class="row" @submit.prevent="adjust">
        <AppButton submit>Adjust for a split</AppButton>
        <label class="row">
          <span class="muted">of</span>
          <NumberInput
            v-model="ratio"
            class="ratio"
            aria-label="New shares for one"
            :min="0.0001"
            :max="10000"
            required
          />
          <span class="muted">for 1</span>
        </label>
      </form>
      <AppButton v-if="!dayOfMove && item.shelf === 'warning'" @click="editModel">Edit model…</AppButton>
    </template>
  </div>
</template>

<style scoped>
.actions {
  flex: none;
  flex-wrap: wrap;
}
.actions:empty {
  display: none;
}
input.ratio {
  width: 68px;
}
</style>
