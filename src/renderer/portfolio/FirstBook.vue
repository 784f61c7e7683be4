<script setup lang="ts">
import { request } from '../../preload/client';
import AppButton from '../components/AppButton.vue';
import ProgressBar from '../components/ProgressBar.vue';
import { useAnswer } from '../composables/query';
import { useInstruments } from '../stores/instruments';
import { openBookDialog, openExample } from './link';
import { useBooks } from './store';

const books = useBooks();
const instruments = useInstruments();
const held = useAnswer(
  () => 'book.heldPositions',
  (options) => request('book.heldPositions', null, options),
  { version: () => String(instruments.generation) },
);
</script>

<template>
  <div class="page first">
    <h1>How much can the book lose?</h1>
    <p class="muted">
      Drop a positions file on this window, together with the prices of what it holds. Volcast gives the
      book’s VaR and ES, shows where they come from, and checks them against your limit after every update.
    </p>
    <table class="data-table" aria-label="What a positions file looks like">
      <thead>
        <tr>
          <th>Instrument</th>
          <th class="num">Value</th>
          <th>Currency</th>
          <th>Group</th>
        </tr>
      </thead>
      <tbody>
        <tr>
          <td>Acme plc</td>
          <td class="num">2500000</td>
          <td>GBP</td>
          <td>Shares</td>
        </tr>
        <tr>
          <td>S&amp;P 500</td>
          <td class="num">-1000000</td>
          <td>USD</td>
          <td>Hedges</td>
        </tr>
      </tbody>
    </table>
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
table {
  width: 400px;
  overflow: hidden;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--panel);
}
</style>
