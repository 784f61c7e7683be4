<script setup lang="ts">
import { computed } from 'vue';
import { contractTables } from '../../../tables/contracts';
import type { BookDetail } from '../../../workspace/books/types';
import DataTable from '../../components/DataTable.vue';
import PagePanel from '../../components/PagePanel.vue';

const { book } = defineProps<{ book: BookDetail }>();

/** A longer table scrolls within its panel. */
const MOST_ROWS = 14;

const tables = computed(() => contractTables(book.risk));
</script>

<template>
  <PagePanel v-for="{ title, table, remark } in tables" :key="title" :title="title">
    <DataTable
      :table="table"
      :label="title"
      :scrolls="table.rows.length > MOST_ROWS"
      height="max(370px, 45vh)"
    />
    <p class="muted small">{{ remark }}</p>
  </PagePanel>
</template>
