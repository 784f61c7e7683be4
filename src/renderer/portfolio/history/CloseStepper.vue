<script setup lang="ts">
import { computed } from 'vue';
import type { BookRow } from '../../../workspace/books/types';
import IconButton from '../../components/IconButton.vue';
import { useBooks } from '../store';
import { useLedger } from './ledger';

/** Moves through the closes that can be shown as they stood. `row` is the book as it is now. */
const { row } = defineProps<{ row: BookRow }>();
const books = useBooks();
const ledger = useLedger(() => row.id);

const dates = computed(() => [
  ...(ledger.data ?? []).flatMap(({ asOf, totalsOnly }) => (totalsOnly || asOf >= row.asOf ? [] : asOf)),
  row.asOf,
]);
const shown = computed(() => books.day?.asOf ?? row.asOf);
const earlier = computed(() => dates.value.findLast((date) => date < shown.value));
const later = computed(() => dates.value.find((date) => date > shown.value));

/** A holiday shows the close before it. A year that is half typed shows nothing yet. */
function choose({ target }: Event): void {
  const field = target as HTMLInputElement;
  const date = field.value === '' ? undefined : dates.value.findLast((each) => each <= field.value);
  if (date) books.showClose(date);
}
</script>

<template>
  <div v-if="dates.length > 1" class="row stepper" role="group" aria-label="Close on show">
    <IconButton
      label="Earlier close"
      :aria-disabled="!earlier"
      icon="earlier"
      @click="earlier && books.showClose(earlier)"
    />
    <input
      type="date"
      aria-label="As of"
      :value="shown"
      :min="dates[0]"
      :max="row.asOf"
      @change="choose"
      @blur="($event.target as HTMLInputElement).value = shown"
    />
    <IconButton
      label="Later close"
      :aria-disabled="!later"
      icon="later"
      @click="later && books.showClose(later)"
    />
  </div>
</template>

<style scoped>
.stepper {
  gap: 2px;
}
[aria-disabled='true'] {
  opacity: 0.45;
}
</style>
