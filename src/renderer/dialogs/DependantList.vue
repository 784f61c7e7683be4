<script setup lang="ts">
import { displayText } from '../../text';
import type { Dependant } from '../../workspace/books/types';

defineProps<{ books: Dependant[] }>();
</script>

<template>
  <ul v-if="books.length > 0" aria-label="Books that rest on it">
    <li v-for="{ id, name, how } in books" :key="id">
      The book <span class="strong">{{ displayText(name) }}</span> {{ displayText(how) }}.
    </li>
  </ul>
</template>

<style scoped>
ul {
  max-height: 30vh;
  padding: 8px 12px;
  overflow-y: auto;
  list-style: none;
  border-radius: var(--radius);
  background: var(--warning-soft);
  overflow-wrap: anywhere;
}
</style>
