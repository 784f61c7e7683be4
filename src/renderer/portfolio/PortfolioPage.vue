<script setup lang="ts">
import AppButton from '../components/AppButton.vue';
import NoticeBox from '../components/NoticeBox.vue';
import BookFrame from './BookFrame.vue';
import FirstBook from './FirstBook.vue';
import { useBooks } from './store';

const books = useBooks();
</script>

<template>
  <NoticeBox v-if="books.problem" kind="error">
    The books could not be read. {{ books.problem }}
    <template #action><AppButton tiny @click="books.read">Try again</AppButton></template>
  </NoticeBox>
  <!-- The key gives each book a page of its own, so that nothing carries over to the next. -->
  <BookFrame v-if="books.selected" :key="books.selected.id" :row="books.selected" />
  <FirstBook v-else-if="books.isRead && !books.problem" />
</template>
