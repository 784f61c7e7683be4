<script setup lang="ts">
import { computed } from 'vue';
import { request } from '../../preload/client';
import type { BookRow } from '../../workspace/books/types';
import CheckBox from '../components/CheckBox.vue';
import FormField from '../components/FormField.vue';
import NumberInput from '../components/NumberInput.vue';
import type { Call } from '../composables/action';
import FormDialog from '../dialogs/FormDialog.vue';
import { useStoredFields } from '../forms/stored';
import { useBooks } from './store';

/** For a new firm, or for the one given. */
const { firm } = defineProps<{ firm?: BookRow }>();
const books = useBooks();
const stored = computed(() => books.rows.find(({ id }) => id === firm?.id));
const candidates = computed(() => books.rows.filter(({ id, simulated }) => !simulated && id !== firm?.id));

const { fields, changes } = useStoredFields(() => ({
  name: stored.value?.name ?? '',
  of: stored.value?.members ?? candidates.value.filter(({ members }) => !members).map(({ id }) => id),
  currency: stored.value?.currency ?? '',
  var: stored.value?.limits.var ?? null,
  es: stored.value?.limits.es ?? null,
}));
const sharedCurrency = computed(() => {
  const named = new Set(
    candidates.value.filter(({ id }) => fields.of.includes(id)).map(({ currency }) => currency),
  );
  return named.size === 1 ? [...named][0] : null;
});
const currency = computed(() => fields.currency.toUpperCase() || sharedCurrency.value);

async function save(call: Call): Promise<void> {
  const { name, of, currency: typedCurrency, ...limits } = changes.value;
  const choices = { limits, ...(typedCurrency !== undefined && { currency: currency.value }) };
  if (firm) {
    await request('book.set', { id: firm.id, name, of: of && [...of], ...choices }, call);
    return books.read();
  }
  await books.showNew(
    await request('book.addFirm', { name: fields.name, of: [...fields.of], ...choices }, call),
  );
}
</script>

<template>
  <FormDialog
    :title="firm ? `Edit ${firm.name}` : 'Combine books into a firm'"
    :width="560"
    :confirm="firm ? 'Save' : 'Add the firm'"
    :disabled="fields.of.length === 0"
    doing="Calculating the firm"
    :perform="save"
  >
    <FormField label="Name"
      ><input v-model.trim="fields.name" type="text" required maxlength="200"
    /></FormField>
    <fieldset>
      <legend>Its desks</legend>
      <div class="desks">
        <CheckBox v-for="{ id, name } in candidates" :key="id" v-model="fields.of" :value="id"
          ><span class="ellipsis">{{ name }}</span></CheckBox
        >
      </div>
    </fieldset>
    <div class="fields">
      <FormField label="Currency">
        <input
          v-model.trim="fields.currency"
          type="text"
          maxlength="4"
          :placeholder="sharedCurrency ?? 'e.g. USD'"
        />
      </FormField>
      <FormField label="Limit on the 99% VaR">
        <NumberInput v-model="fields.var" :currency="currency" :min="0.01" :max="1e15" placeholder="None" />
      </FormField>
      <FormField label="Limit on the 97.5% ES">
        <NumberInput v-model="fields.es" :currency="currency" :min="0.01" :max="1e15" placeholder="None" />
      </FormField>
    </div>
    <p class="muted small">
      The firm holds all the positions of its desks, and follows them at every update. Each desk keeps its own
      limits and record.
    </p>
  </FormDialog>
</template>

<style scoped>
.desks {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  column-gap: 12px;
  max-height: 30vh;
  overflow-y: auto;
}
.fields > * {
  flex: 1 1 140px;
}
</style>
