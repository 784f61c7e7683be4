<script setup lang="ts">
import { matchTable, notModelledTable } from '../../../tables/names';
import type { BookDetail } from '../../../workspace/books/types';
import AppButton from '../../components/AppButton.vue';
import DataTable from '../../components/DataTable.vue';
import PagePanel from '../../components/PagePanel.vue';
import { useDialogs } from '../../stores/dialogs';
import MappingsDialog from '../dialog/MappingsDialog.vue';

defineProps<{ book: BookDetail }>();
const dialogs = useDialogs();
</script>

<template>
  <PagePanel
    v-if="book.risk.notModelled?.length"
    title="Not modelled"
    note="No figure on this page counts these."
  >
    <template v-if="!book.risk.matches?.length" #actions
      ><AppButton tiny @click="dialogs.show(MappingsDialog, {})">All mappings…</AppButton></template
    >
    <DataTable :table="notModelledTable(book.risk)" label="Positions that are not modelled" scrolls />
  </PagePanel>
  <PagePanel v-if="book.risk.matches?.length" title="Names and what they stand for">
    <template #actions
      ><AppButton tiny @click="dialogs.show(MappingsDialog, {})">All mappings…</AppButton></template
    >
    <DataTable :table="matchTable(book.risk)" label="Names that were matched or mapped" scrolls />
  </PagePanel>
</template>
