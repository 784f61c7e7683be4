<script setup lang="ts">
import { computed } from 'vue';
import { isWarning } from '../../../engine/findings/words';
import { notModelledLine } from '../../../tables/names';
import { listNames } from '../../../text';
import type { BookDetail } from '../../../workspace/books/types';
import { openBookDialog } from '../link';
import { useBooks } from '../store';

const { book } = defineProps<{ book: BookDetail }>();
const books = useBooks();
const line = computed(() => notModelledLine(book.risk));
const names = computed(() => listNames(book.risk.notModelled?.map(({ instrument }) => instrument) ?? []));
const isDoubtful = computed(() =>
  book.risk.warnings.some((finding) => finding.code === 'not-modelled' && isWarning(finding)),
);
</script>

<template>
  <p v-if="line" class="left-out small">
    <strong :class="{ doubtful: isDoubtful }">{{ line }}</strong>
    <span class="muted"> ({{ names }})</span>
    <template v-if="!books.day && book.source.kind !== 'books'">
      <span class="muted"> · </span>
      <button class="bare link" @click="openBookDialog({ book })">Map the names…</button>
    </template>
  </p>
</template>

<style scoped>
.left-out.left-out {
  flex: 1 0 100%;
  margin-bottom: -4px;
  padding-top: 10px;
  border-top: 1px solid var(--border);
  border-left: none;
}
strong {
  font-weight: 600;
}
.doubtful {
  color: var(--warning);
}
</style>
