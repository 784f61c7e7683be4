<script setup lang="ts">
import type { Question } from '../../imports/types';
import AppButton from '../components/AppButton.vue';

defineProps<{ question: Question }>();
defineEmits<{ answer: [value: string] }>();
</script>

<template>
  <div class="row answers" role="group" :aria-label="question.text">
    <strong>{{ question.text }}</strong>
    <AppButton v-for="{ value, label } in question.answers" :key="value" @click="$emit('answer', value)">
      {{ label }}
    </AppButton>
    <slot />
  </div>
</template>

<style scoped>
.answers {
  flex-wrap: wrap;
  margin: 4px 0;
}
.answers > .button {
  background: var(--panel);
}
</style>
