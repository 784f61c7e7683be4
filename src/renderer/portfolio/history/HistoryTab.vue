<script setup lang="ts">
import type { BookDetail } from '../../../workspace/books/types';
import BookBacktest from './BookBacktest.vue';
import BookLedger from './BookLedger.vue';

defineProps<{ book: BookDetail }>();
</script>

<template>
  <BookLedger :row="book.row" :days-per-year="book.risk.basis.daysPerYear" />
  <BookBacktest :row="book.row" :days-per-year="book.risk.basis.daysPerYear" />
</template>
