<script setup lang="ts">
import { parseInterestRate } from '../../../engine/contracts/interest';
import CheckBox from '../../components/CheckBox.vue';
import FormField from '../../components/FormField.vue';
import { reportProblem } from '../../forms/form';

/** The interest rate is held as it is typed. */
const interestRate = defineModel<string>('interestRate', { required: true });
const zeroRates = defineModel<boolean>('zeroRates', { required: true });

reportProblem(() =>
  interestRate.value !== '' && parseInterestRate(interestRate.value) === null
    ? 'Give the interest rate in percent, such as 4.3, or one for each currency: USD=4.3, EUR=2.'
    : undefined,
);
</script>

<template>
  <div class="fields">
    <FormField label="Interest rate for options and forwards, %" :width="302">
      <input
        v-model.lazy.trim="interestRate"
        type="text"
        maxlength="200"
        placeholder="From the curve, or e.g. USD=4.3, EUR=2"
      />
    </FormField>
    <CheckBox v-model="zeroRates">The curves hold zero rates, not par yields</CheckBox>
  </div>
</template>
