<script setup lang="ts">
import { computed } from 'vue';
import type { Timing } from '../../../workspace/schedule/types';
import CheckBox from '../../components/CheckBox.vue';
import FormField from '../../components/FormField.vue';
import FormProblems from '../../components/FormProblems.vue';
import NumberInput from '../../components/NumberInput.vue';
import SelectInput from '../../components/SelectInput.vue';
import { format } from '../../composables/appearance';
import { useForm } from '../../forms/form';

const timing = defineModel<Timing>({ required: true });

const KINDS = [
  ['off', 'Only when asked'],
  ['daily', 'At a time of day'],
  ['interval', 'At an interval'],
] as const;
const FIRST_VALUES: Record<Timing['kind'], Timing> = {
  off: { kind: 'off' },
  daily: { kind: 'daily', time: '07:30', days: [1, 2, 3, 4, 5] },
  interval: { kind: 'interval', minutes: 60 },
};
const MINUTES_IN_A_WEEK = 7 * 24 * 60;

const form = useForm();
const kind = computed({
  get: () => timing.value.kind,
  set: (chosen) => (timing.value = FIRST_VALUES[chosen]),
});

const weekdays = computed(() => {
  const names = new Intl.DateTimeFormat(format.value.locale, { weekday: 'short', timeZone: 'UTC' });
  // 1 January 2023 was a Sunday, which is day 0.
  return [1, 2, 3, 4, 5, 6, 0].map((day) => ({ day, name: names.format(Date.UTC(2023, 0, 1 + day)) }));
});

function changeDaily(changes: { time: string } | { days: number[] }): void {
  // A time that is half typed comes as an empty text.
  if (timing.value.kind !== 'daily' || ('time' in changes && changes.time === '')) return;
  timing.value = { ...timing.value, ...changes };
}
const days = computed({
  get: () => (timing.value.kind === 'daily' ? timing.value.days : []),
  set: (chosen) => changeDaily({ days: chosen }),
});
const time = computed({
  get: () => (timing.value.kind === 'daily' ? timing.value.time : ''),
  set: (chosen) => changeDaily({ time: chosen }),
});
</script>

<template>
  <div class="fields">
    <FormField label="Run"><SelectInput v-model="kind" :options="KINDS" /></FormField>
    <FormField v-if="timing.kind === 'daily'" label="Local time"
      ><input v-model.lazy="time" type="time" required
    /></FormField>
    <FormField v-else-if="timing.kind === 'interval'" label="Every, in minutes" :width="110">
      <NumberInput
        :model-value="timing.minutes"
        lazy
        :min="1"
        :max="MINUTES_IN_A_WEEK"
        integer
        required
        @update:model-value="(minutes) => minutes && (timing = { kind: 'interval', minutes })"
      />
    </FormField>
  </div>
  <FormProblems :form="form" />
  <div v-if="timing.kind === 'daily'" class="fields days" role="group" aria-label="Days">
    <CheckBox v-for="{ day, name } in weekdays" :key="day" v-model="days" class="small day" :value="day">{{
      name
    }}</CheckBox>
  </div>
</template>

<style scoped>
.days {
  gap: 0 10px;
}
label.day {
  gap: 4px;
}
</style>
