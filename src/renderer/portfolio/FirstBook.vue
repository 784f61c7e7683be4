<script setup lang="ts">
import { request } from '../../preload/client';
import type { Table } from '../../tables/table';
import AppButton from '../components/AppButton.vue';
import DataTable from '../components/DataTable.vue';
import ProgressBar from '../components/ProgressBar.vue';
import { useAnswer } from '../composables/query';
import { useInstruments } from '../stores/instruments';
import { EXAMPLE_TABLE } from './dialog/labels';
import { openBookDialog, openExample } from './link';
import { useBooks } from './store';

const books = useBooks();
const instruments = useInstruments();
const held = useAnswer(
  () => 'book.heldPositions',
  (options) => request('book.heldPositions', null, options),
  { version: () => String(instruments.generation) },
);

const [HEADINGS, ...rows] = EXAMPLE_TABLE.split('\n').map((line) => line.split(','));
const EXAMPLE: Table<string[]> = {
  rows,
  columns: HEADINGS.map((label, at) => ({ label, unit: 'text', value: (cells) => cells[at] })),
};
</script>

<template>
  <div class="page first">
    <h1>How much can the book lose?</h1>
    <p class="muted">
      Drop a positions file on this window, together with the prices of what it holds. Volcast gives the
      book’s VaR and ES, shows where they come from, and checks them against your limit after every update.
    </p>
    <DataTable :table="EXAMPLE" label="What a positions file looks like" class="example boxed" />
    <ProgressBar v-if="books.work" v-bind="books.work" />
    <div v-else class="row">
      <AppButton v-if="held.data" kind="primary" @click="openBookDialog({ text: held.data })">
        Use the positions set on instruments…
      </AppButton>
      <AppButton :kind="held.data ? undefined : 'primary'" @click="openBookDialog()">Add a book…</AppButton>
      <AppButton @click="openExample">Open the example book</AppButton>
    </div>
  </div>
</template>

<style scoped>
.first {
  align-items: center;
  justify-content: safe center;
  gap: 16px;
  text-align: center;
}
p {
  max-width: 540px;
}
.example {
  width: 400px;
  background: var(--panel);
}
</style>
