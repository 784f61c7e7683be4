<script setup lang="ts">
import { ref } from 'vue';
import type { BookLedgerRow } from '../../../engine/portfolio/ledger';
import { request } from '../../../preload/client';
import type { BookId } from '../../../workspace/books/types';
import FormField from '../../components/FormField.vue';
import { format } from '../../composables/appearance';
import FormDialog from '../../dialogs/FormDialog.vue';
import { useStoredFields } from '../../forms/stored';
import { useMoney } from '../book';
import { useBooks } from '../store';
import { useLedger, lastPerson, rememberPerson } from './ledger';

const { id, close } = defineProps<{ id: BookId; close: BookLedgerRow }>();
const { money, signed } = useMoney(() => close);
const ledger = useLedger(() => id);
const { fields, changes } = useStoredFields(() => ({
  text: (ledger.data?.find(({ asOf }) => asOf === close.asOf) ?? close).explanation?.text ?? '',
}));
const by = ref(lastPerson());

async function save(): Promise<void> {
  const { text } = changes.value;
  if (text === undefined) return;
  await request('book.explain', { id, asOf: close.asOf, text, by: by.value || undefined });
  if (by.value) rememberPerson(by.value);
  await useBooks().read();
}
</script>

<template>
  <FormDialog
    :title="`The exception of ${format.date(close.asOf)}`"
    :width="560"
    confirm="Save"
    :perform="save"
  >
    <p v-if="close.outcome">
      Against a VaR of {{ money(close.outcome.var) }}, the hypothetical P&L was
      {{ signed(close.outcome.profit)
      }}{{ close.actual === undefined ? '' : ` and the actual ${signed(close.actual)}` }}.
    </p>
    <FormField label="Explanation">
      <textarea v-model.trim="fields.text" rows="5" maxlength="2000" />
    </FormField>
    <FormField label="Your name, if you wish"
      ><input v-model.trim="by" type="text" maxlength="200"
    /></FormField>
    <p class="muted small">It stands beside the exception in every report. An empty one withdraws it.</p>
  </FormDialog>
</template>
