<script setup lang="ts">
import { request } from '../../../preload/client';
import type { BookRow } from '../../../workspace/books/types';
import AppButton from '../../components/AppButton.vue';
import { useNotices } from '../../stores/notices';
import { fileName } from '../../wording';
import { useBooks } from '../store';

const { row } = defineProps<{ row: BookRow }>();
const books = useBooks();
const notices = useNotices();

async function link(actual: string | null): Promise<void> {
  const { id } = row;
  await notices.attempt(books.perform('Reading the actual P&L', 'book.set', { id, actual }));
  await books.read();
}

async function choose(): Promise<void> {
  const path = await notices.attempt(request('dialog.chooseFile', null));
  if (path) await link(path);
}
</script>

<template>
  <template v-if="row.actualPath">
    <span class="muted small ellipsis file" :title="row.actualPath"
      >Actual P&L from {{ fileName(row.actualPath) }}</span
    >
    <button class="quiet" aria-label="Unlink the actual P&L" @click="link(null)">Unlink</button>
  </template>
  <AppButton title="A table with the columns Date and P&L, and NAV if you have it" @click="choose">
    {{ row.actualPath ? 'Link another…' : 'Link actual P&L…' }}
  </AppButton>
</template>

<style scoped>
.file {
  max-width: 260px;
}
</style>
