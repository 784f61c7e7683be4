<script setup lang="ts">
import { request } from '../../../preload/client';
import type { BookRow } from '../../../workspace/books/types';
import { DAYS_REMOVED_ARE_KEPT } from '../../../workspace/safety/limits';
import { useQuery } from '../../composables/query';
import DependantList from '../../dialogs/DependantList.vue';
import FormDialog from '../../dialogs/FormDialog.vue';

const { row } = defineProps<{ row: BookRow }>();
const openedAt = String(Date.now());
const dependants = useQuery('book.dependants', () => ({ id: row.id }), { version: () => openedAt });
const remove = (): Promise<unknown> => request('book.remove', { id: row.id });
</script>

<template>
  <FormDialog
    :title="`Remove ${row.name}?`"
    confirm="Remove"
    danger
    :disabled="dependants.loading"
    :perform="remove"
  >
    <DependantList :books="dependants.data ?? []" />
    <p>
      For {{ DAYS_REMOVED_ARE_KEPT }} days you can bring the book back with its ledger, from File › Backups
      and Removed Items.
    </p>
    <p v-if="!row.simulated" class="muted">
      Its instruments stay{{ row.path ? `, and ${row.path} is left as it is` : '' }}.
    </p>
  </FormDialog>
</template>
