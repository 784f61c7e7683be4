<script setup lang="ts">
import { ref } from 'vue';
import type { Question } from '../../imports/types';
import CheckBox from '../components/CheckBox.vue';
import NoticeBox from '../components/NoticeBox.vue';
import { format } from '../composables/appearance';
import AppButton from '../components/AppButton.vue';

defineProps<{ question: Question; otherCount: number }>();
defineEmits<{ answer: [value: string, isForAll: boolean] }>();

const isForAll = ref(false);
</script>

<template>
  <NoticeBox kind="warning">
    <p>
      <span class="strong">{{ question.text }}</span> The file alone cannot tell. Daily updates will keep to
      your answer.
    </p>
    <div class="fields answers" role="group" :aria-label="question.text">
      <AppButton
        v-for="{ value, label } in question.answers"
        :key="value"
        @click="$emit('answer', value, isForAll)"
        >{{ label }}</AppButton
      >
      <CheckBox v-if="otherCount > 0" v-model="isForAll">
        The same for {{ format.count(otherCount, 'other file') }}
      </CheckBox>
    </div>
  </NoticeBox>
</template>

<style scoped>
.answers {
  align-items: center;
  margin: 6px 0 2px;
}
.answers > .button {
  background: var(--panel);
}
</style>
