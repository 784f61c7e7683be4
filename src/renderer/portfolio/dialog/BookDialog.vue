<script setup lang="ts">
import { computed, nextTick, shallowRef, useTemplateRef, watch } from 'vue';
import { interestRateText, parseInterestRate } from '../../../engine/contracts/interest';
import type { MappingTarget } from '../../../engine/portfolio/matching/types';
import type { TailRisk } from '../../../engine/portfolio/types';
import { request } from '../../../preload/client';
import type { BookChanges, BookDetail, BookPreview, PositionsInput } from '../../../workspace/books/types';
import CheckBox from '../../components/CheckBox.vue';
import FormField from '../../components/FormField.vue';
import NoticeBox from '../../components/NoticeBox.vue';
import NumberInput from '../../components/NumberInput.vue';
import type { Call } from '../../composables/action';
import FormDialog from '../../dialogs/FormDialog.vue';
import { useStoredFields } from '../../forms/stored';
import ContractFields from '../contracts/ContractFields.vue';
import { useBooks } from '../store';
import { changesOf } from './mapping-changes';
import NamesTable from './NamesTable.vue';
import PositionsFields from './PositionsFields.vue';

/** For a new book, which may start from a `path` or a `text`, or for a `book` to edit, starting at a `limit`. */
const { path, text, book } = defineProps<{
  path?: string;
  text?: string;
  book?: BookDetail;
  limit?: keyof TailRisk;
}>();
const books = useBooks();

function startingPositions(): PositionsInput | null {
  const source = book?.source;
  if (source?.kind === 'file') return { kind: 'file', path: source.path, options: source.options };
  if (source?.kind === 'typed') return { kind: 'typed', text: source.text, options: source.options };
  if (path) return { kind: 'file', path, options: {} };
  return text ? { kind: 'typed', text, options: {} } : null;
}

const before = startingPositions();
const positions = shallowRef(before);
const preview = shallowRef<BookPreview | null>(null);
const mappingEdits = shallowRef(new Map<string, MappingTarget | null>());
const { fields: form, changes: edited } = useStoredFields(() => {
  const row = books.rows.find(({ id }) => id === book?.row.id) ?? book?.row;
  return {
    name: row?.name ?? '',
    currency: book?.choices.currency ?? '',
    ratesAgainst: book?.choices.ratesAgainst ?? '',
    ratesInverted: book?.choices.ratesInverted ?? false,
    interestRate: interestRateText(book?.choices.interestRate),
    zeroRates: book?.choices.zeroRates ?? false,
    varLimit: row?.limits.var ?? null,
    esLimit: row?.limits.es ?? null,
  };
});

const isExample = book?.source.kind === 'example';
const hasTable = !book || before !== null;
const found = computed(() => preview.value?.file?.books ?? []);
const isSeveral = computed(() => !book && found.value.length > 1);
const hasContracts = computed(
  () =>
    form.interestRate !== '' ||
    form.zeroRates ||
    found.value.some((each) =>
      each.positions.some(({ expiry, maturity, notModelled }) => (expiry ?? maturity) && !notModelled),
    ),
);
const choices = computed<BookChanges>(() => ({
  currency: form.currency || null,
  ratesAgainst: form.ratesAgainst || null,
  ratesInverted: form.ratesInverted,
  ...('interestRate' in edited.value || form.interestRate
    ? { interestRate: parseInterestRate(form.interestRate) }
    : {}),
  ...('zeroRates' in edited.value || form.zeroRates ? { zeroRates: form.zeroRates } : {}),
  ...changesOf(mappingEdits.value),
  ...(book && 'book' in book.source && book.source.book !== null && { book: book.source.book }),
}));
const limitCurrency = computed(() => form.currency.toUpperCase() || (book?.row.currency ?? undefined));
const convertsLimits = computed(() => {
  if (!book?.row.currency || limitCurrency.value === book.row.currency) return false;
  return book.row.limits.var !== null || book.row.limits.es !== null;
});
const confirm = computed(() =>
  book ? 'Save' : isSeveral.value ? `Add ${found.value.length} books` : 'Add the book',
);

const lacksCurrency = computed(() => preview.value?.problem?.code === 'no-currency');
const lacksRate = computed(() => /rate/.test(preview.value?.problem?.code ?? ''));
const [currencyField, ratesField] = [useTemplateRef('currencyField'), useTemplateRef('ratesField')];
// The answer can be typed at once, unless the positions themselves are being typed.
watch([lacksCurrency, lacksRate], async ([currency, rate]) => {
  await nextTick();
  if (positions.value?.kind === 'file' && (currency || rate))
    (currency ? currencyField : ratesField).value?.focus();
});

async function save(call: Call): Promise<void> {
  const { name, varLimit, esLimit } = edited.value;
  const common = {
    ...choices.value,
    name: name?.trim() && !isSeveral.value ? name : undefined,
    // A limit that was not touched is converted with the book's currency.
    limits: { var: varLimit, es: esLimit },
    // The table of names has shown what is left out.
    skipUnknown: true,
  };
  if (book) {
    // What the preview shows is what is saved. Left out only so that a limit can be set on a book whose file is broken.
    const isSound = Boolean(preview.value?.file) && !preview.value?.problem;
    const isTouched = JSON.stringify(positions.value) !== JSON.stringify(before);
    const table = isSound || isTouched ? positions.value : null;
    await request('book.set', { ...common, id: book.row.id, positions: table ?? undefined }, call);
    await books.read();
  } else if (positions.value) {
    const [first] = await request('book.add', { ...common, positions: positions.value }, call);
    await books.showNew(first);
  }
}
</script>

<template>
  <FormDialog
    :title="book ? `Edit ${book.row.name}` : 'Add a book'"
    :width="hasTable ? 960 : isExample ? 480 : 820"
    :confirm="confirm"
    :disabled="hasTable && !positions"
    :explained="(preview?.refusal ?? preview?.problem)?.code"
    doing="Calculating the book"
    :perform="save"
  >
    <PositionsFields v-if="hasTable" v-model="positions" :choices="choices" @preview="preview = $event" />
    <NoticeBox v-if="book && hasTable && !positions" kind="info">
      A book needs positions. Choose a file or type some; for a book that has sold everything, type Cash 0.
    </NoticeBox>
    <NamesTable v-if="positions && preview?.names.length" v-model="mappingEdits" :names="preview.names" />
    <div class="fields">
      <template v-if="!isExample">
        <FormField v-if="!isSeveral" label="Name" class="grow">
          <input
            v-model="form.name"
            type="text"
            maxlength="200"
            :placeholder="positions?.kind === 'file' ? found[0]?.name : 'My book'"
          />
        </FormField>
        <FormField label="Currency" :width="146">
          <input
            ref="currencyField"
            v-model.lazy.trim="form.currency"
            type="text"
            maxlength="4"
            :placeholder="book?.row.currency ?? (lacksCurrency ? 'e.g. USD' : 'As in the table')"
          />
        </FormField>
      </template>
      <FormField label="Limit on the 99% VaR" :width="146">
        <NumberInput
          v-model="form.varLimit"
          :currency="limitCurrency"
          :autofocus="limit === 'var'"
          :min="0.01"
          :max="1e15"
          placeholder="None"
        />
      </FormField>
      <FormField label="Limit on the 97.5% ES" :width="146">
        <NumberInput
          v-model="form.esLimit"
          :currency="limitCurrency"
          :autofocus="limit === 'es'"
          :min="0.01"
          :max="1e15"
          placeholder="None"
        />
      </FormField>
    </div>
    <p v-if="convertsLimits" class="muted small">
      A limit that you leave as it is will be converted from {{ book?.row.currency }} at the day’s rate. One
      that you change is in {{ limitCurrency }}.
    </p>
    <ContractFields
      v-if="hasContracts"
      v-model:interest-rate="form.interestRate"
      v-model:zero-rates="form.zeroRates"
    />
    <details v-if="!isExample" :open="!!book?.choices.ratesAgainst || lacksRate || undefined">
      <summary class="muted">Advanced: exchange rates from a central bank’s table</summary>
      <p class="muted small">
        A series named like EURUSD is found by itself. If yours are named USD, JPY and so on, say what they
        are quoted against.
      </p>
      <div class="fields">
        <FormField label="Rates against" :width="146">
          <input
            ref="ratesField"
            v-model.lazy.trim="form.ratesAgainst"
            type="text"
            maxlength="4"
            placeholder="e.g. EUR"
          />
        </FormField>
        <CheckBox v-model="form.ratesInverted"> The other way up: USD is the price of one dollar </CheckBox>
      </div>
    </details>
  </FormDialog>
</template>

<style scoped>
details p {
  margin: 6px 0;
}
</style>
