<script setup lang="ts">
import { computed, onScopeDispose, ref, shallowRef, watch } from 'vue';
import type { PositionsOptions } from '../../../imports/positions/types';
import { request } from '../../../preload/client';
import { listNames } from '../../../text';
import type { BookPreview, NewBook, PositionsInput } from '../../../workspace/books/types';
import AppButton from '../../components/AppButton.vue';
import NoticeBox from '../../components/NoticeBox.vue';
import SegmentedInput from '../../components/SegmentedInput.vue';
import SelectInput from '../../components/SelectInput.vue';
import WarningList from '../../components/WarningList.vue';
import { format } from '../../composables/appearance';
import { useQuery } from '../../composables/query';
import { fileName, say } from '../../wording';
import ColumnsPreview from './ColumnsPreview.vue';

const { choices } = defineProps<{ choices: Omit<NewBook, 'positions'> }>();
const positions = defineModel<PositionsInput | null>({ required: true });
const emit = defineEmits<{ preview: [preview: BookPreview | null] }>();

const KINDS = [
  ['file', 'Link a file'],
  ['typed', 'Type or paste'],
] as const;
const PAUSE_MS = 250;
const EXAMPLE = 'Instrument,Value,Currency,Group\nAcme plc,2500000,GBP,Shares\nS&P 500,-1000000,USD,Hedges';

const start = positions.value;
const kind = ref(start?.kind ?? 'file');
const path = ref(start?.kind === 'file' ? start.path : null);
const text = ref(start?.kind === 'typed' ? start.text : '');
const options = shallowRef<PositionsOptions>(start?.options ?? {});
watch([kind, path], () => (options.value = {}));
watch([kind, path, text, options], () => {
  if (kind.value === 'file')
    positions.value = path.value ? { kind: 'file', path: path.value, options: options.value } : null;
  else
    positions.value = text.value.trim() ? { kind: 'typed', text: text.value, options: options.value } : null;
});

/** The positions, once the typing has paused. */
const settled = shallowRef(start);
let timer: ReturnType<typeof setTimeout> | undefined;
watch(positions, (now) => {
  clearTimeout(timer);
  timer = setTimeout(() => (settled.value = now), now?.kind === 'typed' ? PAUSE_MS : 0);
});
onScopeDispose(() => clearTimeout(timer));

// The file may have been mended since it was last looked at.
const lookedAt = ref(performance.now());
const query = useQuery('book.preview', () => settled.value && { ...choices, positions: settled.value }, {
  version: () => String(lookedAt.value),
});

/** The last answer stays while the next is on its way, so that the dialog holds still. */
const preview = shallowRef<BookPreview | null>(null);
watch(
  () => [query.data, query.loading],
  () => query.loading || emit('preview', (preview.value = query.data)),
);

const trouble = computed(() => query.error ?? preview.value?.refusal ?? preview.value?.problem);
const question = computed(() => preview.value?.refusal?.question);
const summary = computed(() => {
  const books = preview.value?.file?.books ?? [];
  const rows = format.value.count(
    books.reduce((sum, book) => sum + book.positions.length, 0),
    'position',
  );
  const names = listNames(
    books.map(({ name }) => name),
    { shown: 6 },
  );
  return books.length > 1
    ? `${rows} in ${books.length} books: ${names}.`
    : `${rows}, and Volcast follows every instrument.`;
});

async function chooseFile(): Promise<void> {
  path.value = (await request('dialog.chooseFile', null)) ?? path.value;
  lookedAt.value = performance.now();
}
</script>

<template>
  <div class="row">
    <SegmentedInput v-model="kind" label="Where the positions come from" :options="KINDS" />
    <template v-if="kind === 'file'">
      <span class="grow ellipsis" :class="{ muted: !path }" :title="path ?? undefined">
        {{ path ? fileName(path) : 'CSV, Excel, Parquet or JSON. It is read again at every update.' }}
      </span>
      <SelectInput
        v-if="preview && preview.sheets.length > 1"
        :model-value="preview.sheet"
        aria-label="Sheet"
        :options="preview.sheets.map((sheet) => [sheet, sheet] as const)"
        @update:model-value="options = { sheet: $event ?? undefined }"
      />
      <AppButton :kind="path ? undefined : 'primary'" @click="chooseFile">{{
        path ? 'Choose another…' : 'Choose a file…'
      }}</AppButton>
    </template>
    <span v-else class="muted">A name and a value on each line, or cells from a spreadsheet.</span>
  </div>
  <textarea
    v-if="kind === 'typed'"
    v-model="text"
    aria-label="Positions"
    rows="6"
    spellcheck="false"
    :placeholder="EXAMPLE"
  />
  <ColumnsPreview
    v-if="preview && preview.columns.length > 0"
    :preview="preview"
    :most-rows="kind === 'typed' ? 3 : 6"
    @columns="options = { ...options, columns: $event }"
  />
  <NoticeBox v-if="trouble" kind="error">
    {{ say(trouble) }}
    <div v-if="question" class="row answers">
      <AppButton
        v-for="{ value, label } in question.answers"
        :key="value"
        tiny
        @click="options = { ...options, [question.option]: value }"
        >{{ label }}</AppButton
      >
    </div>
    <template v-if="kind === 'file' && !question" #action>
      <AppButton tiny @click="lookedAt += 1">Read again</AppButton>
    </template>
  </NoticeBox>
  <NoticeBox v-else-if="preview?.file" kind="good">{{ summary }}</NoticeBox>
  <WarningList :warnings="preview?.file?.warnings ?? []" />
</template>

<style scoped>
textarea {
  flex: none;
  padding: 6px 8px;
  border: 1px solid var(--control-border);
  border-radius: 4px;
  background: var(--panel);
  color: inherit;
  font: inherit;
  white-space: pre;
  outline-offset: -1px;
  resize: vertical;
}
textarea::placeholder {
  color: var(--muted);
}
.answers {
  margin-top: 6px;
}
</style>
