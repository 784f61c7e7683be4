<script setup lang="ts">
import type { Query } from '../composables/query';
import type { Form } from '../forms/form';
import AppButton from './AppButton.vue';
import EmptyState from './EmptyState.vue';
import FormProblems from './FormProblems.vue';
import NoticeBox from './NoticeBox.vue';
import ProgressBar from './ProgressBar.vue';
import { say } from '../wording';

/** What stands in for a query's answer: why its `form` cannot be read, its progress, its failure, or the slot while nothing is asked. */
defineProps<{
  query: Query<unknown>;
  doing: string;
  fraction?: number;
  cancellable?: boolean;
  form?: Form;
}>();
</script>

<template>
  <FormProblems v-if="form && !form.isValid" :form="form" />
  <NoticeBox v-else-if="query.error" kind="error">
    {{ say(query.error) }}
    <template #action><AppButton tiny @click="query.start()">Try again</AppButton></template>
  </NoticeBox>
  <EmptyState v-else-if="query.loading && !query.data" class="late">
    <template #action>
      <ProgressBar :label="doing" :fraction="fraction" :on-cancel="cancellable ? query.cancel : undefined" />
    </template>
  </EmptyState>
  <ProgressBar
    v-else-if="query.loading && cancellable"
    :label="doing"
    :fraction="fraction"
    @cancel="query.cancel"
  />
  <slot v-else-if="!query.data" />
</template>

<style scoped>
/* An answer that comes at once should not be announced by a flash. */
.late {
  animation: appear 0s 200ms backwards;
}
@keyframes appear {
  from {
    visibility: hidden;
  }
}
</style>
