<script setup lang="ts">
import type { Correction } from '../../../imports/types';
import AppButton from '../../components/AppButton.vue';
import IconButton from '../../components/IconButton.vue';
import NumberInput from '../../components/NumberInput.vue';

const corrections = defineModel<Correction[]>({ required: true });

function add(correction: Correction): void {
  corrections.value = [...corrections.value, correction];
}
</script>

<template>
  <div class="stack">
    <div v-for="(correction, index) in corrections" :key="index" class="row">
      <label class="row">
        <span class="kind">{{ correction.kind === 'split' ? 'Split on' : 'Leave out' }}</span>
        <input v-model="correction.date" type="date" required />
      </label>
      <label v-if="correction.kind === 'split'" class="row">
        Divide earlier prices by
        <NumberInput
          :model-value="correction.ratio"
          class="ratio"
          :min="0.0001"
          :max="10000"
          required
          @update:model-value="(ratio) => ratio && (correction.ratio = ratio)"
        />
      </label>
      <IconButton
        label="Take this correction away"
        icon="close"
        @click="corrections = corrections.toSpliced(index, 1)"
      />
    </div>
    <div class="row">
      <AppButton tiny @click="add({ kind: 'split', date: '', ratio: 2 })">Adjust for a split</AppButton>
      <AppButton tiny @click="add({ kind: 'exclude', date: '' })">Leave out a day</AppButton>
      <span class="muted small">The file itself is never changed.</span>
    </div>
  </div>
</template>

<style scoped>
.kind {
  width: 64px;
}
input.ratio {
  width: 72px;
}
</style>
