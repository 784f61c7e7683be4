<script setup lang="ts">
import { request } from '../../preload/client';
import type { InstrumentRow } from '../../workspace/types';
import FormField from '../components/FormField.vue';
import NoticeBox from '../components/NoticeBox.vue';
import NumberInput from '../components/NumberInput.vue';
import { useFigures } from '../composables/instrument';
import { rateUnitOf } from '../forms/amount';
import { useStoredFields } from '../forms/stored';
import { useSettings } from '../stores/settings';
import FormDialog from './FormDialog.vue';

const { row } = defineProps<{ row: InstrumentRow }>();
const settings = useSettings();
const { figures } = useFigures(() => row);
const { fields, changes } = useStoredFields(() => ({ threshold: row.alertThreshold }));

async function save(): Promise<void> {
  const { threshold } = changes.value;
  if (threshold !== undefined) await request('instrument.setAlertThreshold', { id: row.id, threshold });
}
</script>

<template>
  <FormDialog :title="`Alert for ${row.name}`" confirm="Save" :perform="save">
    <FormField :label="`Threshold, annualised ${figures.unit}`" :width="190">
      <NumberInput
        v-model="fields.threshold"
        :unit="rateUnitOf(figures.unit)"
        :min="0.0001"
        :max="1e9"
        placeholder="No alert"
      />
    </FormField>
    <p class="muted">
      You are told when an update takes the next {{ figures.period.noun }}’s volatility up through this
      threshold. It is now {{ figures.volatility(row.volatility.mean, 'annual') }} annualised. Leave the field
      empty for no alert.
    </p>
    <NoticeBox v-if="!settings.current.notifications" kind="warning">
      Desktop notifications are off in Settings, so the alert will show only in this window.
    </NoticeBox>
  </FormDialog>
</template>
