<script setup lang="ts">
import { RULES } from '../../../engine/fund/rules';
import { rulesNote } from '../../../format/fund';
import { ruleTable } from '../../../tables/fund';
import type { BookDetail } from '../../../workspace/books/types';
import DataTable from '../../components/DataTable.vue';
import PagePanel from '../../components/PagePanel.vue';

defineProps<{ book: BookDetail }>();
</script>

<template>
  <PagePanel v-if="book.fund?.rules" :title="RULES[book.fund.rules.name].title" term="rules">
    <DataTable :table="ruleTable(book.fund.rules)" label="Checks of the rule" />
    <p class="muted small">{{ rulesNote(book.fund.rules) }}</p>
  </PagePanel>
</template>
