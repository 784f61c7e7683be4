<script lang="ts">
// Outside the component, so that the next export starts from the same format and length.
const reportFormat = ref<ReportFormat>('pdf');
const appendix = ref(true);
</script>

<script setup lang="ts">
import { computed, ref } from 'vue';
import { useRoute } from 'vue-router';
import { request } from '../../preload/client';
import type { ReportFormat } from '../../reports/types';
import type { BookId } from '../../workspace/books/types';
import type { InstrumentId } from '../../workspace/types';
import CheckBox from '../components/CheckBox.vue';
import NoticeBox from '../components/NoticeBox.vue';
import type { Call } from '../composables/action';
import { format } from '../composables/appearance';
import { useBooks } from '../portfolio/store';
import { useInstruments } from '../stores/instruments';
import { useNotices } from '../stores/notices';
import { REPORT_FORMAT_NAMES } from '../wording';
import FormDialog from './FormDialog.vue';

interface Scope {
  key: string;
  label: string;
  detail: string;
  subjects: { ids?: InstrumentId[]; bookIds?: BookId[] };
}

/** What the page that opened the dialog offers first: its ticked instruments, or its book. */
const props = defineProps<{ ids?: InstrumentId[]; bookIds?: BookId[] }>();

const CONTENTS: Record<ReportFormat, string> = {
  pdf: 'Ready to send or print',
  html: 'The same report as one self-contained page',
  xlsx: 'Figures as numbers and dates, for further work',
  csv: 'One plain table, for other programs',
};
const instruments = useInstruments();
const notices = useNotices();
const route = useRoute();
const { selected } = instruments;

const books = useBooks();

function scopeOf(key: string, label: string | null, subjects: Scope['subjects']): Scope[] {
  const isAll = !subjects.ids && !subjects.bookIds;
  const [ids, bookIds] = [new Set(subjects.ids), new Set(subjects.bookIds)];
  const heldBooks = books.rows.filter(({ id }) => isAll || bookIds.has(id));
  const held = instruments.rows.filter(({ id }) => isAll || ids.has(id));
  const rows = [...heldBooks, ...held];
  if (rows.length === 0) return [];
  const troubled = rows.filter(
    (row) => row.status !== 'fresh' || ('converged' in row && !row.converged),
  ).length;
  const isOne = rows.length === 1 && !isAll;
  const detail = [
    heldBooks.length > 0 && (isOne ? 'book' : format.value.count(heldBooks.length, 'book')),
    held.length > 0 && (isOne ? 'instrument' : format.value.count(held.length, 'instrument')),
    troubled > 0 && (isOne ? 'needs attention' : `${format.value.integer(troubled)} needing attention`),
  ];
  return [
    { key, label: isOne ? rows[0].name : (label ?? ''), detail: detail.filter(Boolean).join(', '), subjects },
  ];
}

/** The first choice is what the page shows: a book, an instrument, or else the whole workspace. */
const shownBook = route.meta.page === 'portfolio' ? books.selected : null;
const offered: Scope['subjects'] =
  props.ids || props.bookIds
    ? { ids: props.ids && [...props.ids], bookIds: props.bookIds && [...props.bookIds] }
    : shownBook
      ? { bookIds: [shownBook.id] }
      : { ids: selected ? [selected.id] : [] };
const scopes = computed(() => {
  const everyBook = books.rows.map(({ id }) => id);
  const repeatsOffer = everyBook.length === offered.bookIds?.length;
  return [
    ...scopeOf('offered', 'The chosen ones', offered),
    ...(repeatsOffer ? [] : scopeOf('books', 'Every book', { bookIds: everyBook })),
    ...(shownBook && books.day ? [] : scopeOf('all', 'The whole workspace', {})),
  ];
});
const wanted = ref(props.ids || props.bookIds || shownBook || route.meta.ofInstrument ? 'offered' : 'all');
const scope = computed(() => scopes.value.find(({ key }) => key === wanted.value) ?? scopes.value.at(0));
const hasBooks = computed(() => {
  const { ids, bookIds } = scope.value?.subjects ?? {};
  return (bookIds ?? (ids ? [] : books.rows)).length > 0;
});
const isPages = computed(() => reportFormat.value === 'pdf' || reportFormat.value === 'html');
/** The past close that the book's page shows. */
const asOf = shownBook ? books.day?.asOf : undefined;
const revision = computed(() => (asOf && scope.value?.key === 'offered' ? books.day?.revision : undefined));

async function exportReport(call: Call): Promise<boolean> {
  const written = await request(
    'export.report',
    {
      format: reportFormat.value,
      asOf,
      revision: revision.value,
      appendix: appendix.value,
      ...scope.value?.subjects,
    },
    call,
  );
  notices.saved(written?.path);
  if (written?.lacks) notices.show('warning', written.lacks);
  return written !== null;
}
</script>

<template>
  <FormDialog
    title="Export a report"
    confirm="Export…"
    :disabled="!scope"
    doing="Writing"
    :perform="exportReport"
  >
    <NoticeBox v-if="!scope" kind="info"
      >There is nothing to report on yet. Import a file of prices first.</NoticeBox
    >
    <fieldset v-else>
      <legend>Report on</legend>
      <label v-for="{ key, label, detail } in scopes" :key="key" class="choice">
        <input type="radio" name="scope" :value="key" :checked="key === scope.key" @change="wanted = key" />
        <span class="ellipsis">{{ label }}</span> <span class="muted detail">{{ detail }}</span>
      </label>
    </fieldset>
    <fieldset>
      <legend>Format</legend>
      <label v-for="(name, id) in REPORT_FORMAT_NAMES" :key="id" class="choice">
        <input v-model="reportFormat" type="radio" name="format" :value="id" />
        <span class="name">{{ name }}</span> <span class="muted">{{ CONTENTS[id] }}</span>
      </label>
    </fieldset>
    <CheckBox v-if="hasBooks && isPages" v-model="appendix">
      Add the appendix
      <span class="muted">Without it, the report is the morning’s one page</span>
    </CheckBox>
    <NoticeBox v-if="asOf" kind="info"
      >The report is of {{ revision ? `revision ${revision}` : 'the standing run' }} of
      {{ format.date(asOf) }}, as it was.</NoticeBox
    >
  </FormDialog>
</template>

<style scoped>
fieldset label.choice {
  display: flex;
}
.detail {
  flex: none;
}
.name {
  width: 44px;
}
</style>
