<script setup lang="ts">
import { computed, onScopeDispose, ref, shallowRef, watch } from 'vue';
import type { PositionsOptions } from '../../../imports/positions/types';
import type { Question } from '../../../imports/types';
import { request } from '../../../preload/client';
import { listNames } from '../../../text';
import type { BookPreview, NewBook, PositionsInput } from '../../../workspace/books/types';
import AppButton from '../../components/AppButton.vue';
import NoticeBox from '../../components/NoticeBox.vue';
import SegmentedInput from '../../components/SegmentedInput.vue';
import SelectInput from '../../components/SelectInput.vue';
import WarningList from '../../components/WarningList.vue';
import { useQuery } from '../../composables/query';
import { asRequestError } from '../../failure';
import AnswerButtons from '../../import/AnswerButtons.vue';
import { useDialogs } from '../../stores/dialogs';
import { fileName, say } from '../../wording';
import { useBooks } from '../store';
import { EXAMPLE_TABLE } from './labels';
import RowsPreview from './RowsPreview.vue';

const { choices } = defineProps<{ choices: Omit<NewBook, 'positions'> }>();
const positions = defineModel<PositionsInput | null>({ required: true });
const emit = defineEmits<{ preview: [preview: BookPreview | null] }>();

const KINDS = [
  ['file', 'Link a file'],
  ['typed', 'Type or paste'],
] as const;
const PAUSE_MS = 250;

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
/** Without the sentence that names the options, since the buttons are those. */
const cause = computed(() =>
  trouble.value ? say(trouble.value).replace(question.value ? / Say which with .*$/ : '', '') : '',
);
const books = computed(() => preview.value?.file?.books.map(({ name }) => name) ?? []);
const findings = computed(() => [
  ...(preview.value?.file?.warnings ?? []),
  ...(preview.value?.nameWarnings ?? []),
]);
const isAnswered = computed(() => Object.keys(options.value).some((option) => option !== 'sheet'));

function answer({ option }: Question, value: string): void {
  const [field, ...heading] = value.split('=');
  const columns = { ...options.value.columns, [field]: heading[0] === 'none' ? null : heading.join('=') };
  options.value = { ...options.value, ...(option === 'columns' ? { columns } : { [option]: value }) };
}

const folderFault = ref<string | null>(null);

async function choose(dialog: 'dialog.chooseFile' | 'dialog.chooseDatedFolder'): Promise<void> {
  folderFault.value = null;
  try {
    path.value = (await request(dialog, null)) ?? path.value;
  } catch (error) {
    folderFault.value = say(asRequestError(error));
  }
  lookedAt.value = performance.now();
}

/** The import adds a new book once the prices are in. One that is linked already takes them up by itself. */
async function importPrices(): Promise<void> {
  const prices = await request('dialog.chooseFiles', null);
  if (prices.length === 0 || !path.value) return;
  const dialogs = useDialogs();
  dialogs.open = null;
  const isLinked = useBooks().rows.some((row) => row.path === path.value);
  dialogs.startImport(isLinked ? prices : [...prices, path.value]);
}
</script>

<template>
  <div class="row">
    <SegmentedInput v-model="kind" label="Where the positions come from" :options="KINDS" />
    <template v-if="kind === 'file'">
      <span class="grow ellipsis" :class="{ muted: !path }" :title="path ?? undefined">
        {{
          path
            ? fileName(path)
            : 'A broker’s or a manager’s file, as it is. It is read again at every update.'
        }}
      </span>
      <SelectInput
        v-if="preview && preview.sheets.length > 1"
        :model-value="preview.sheet"
        aria-label="Sheet"
        :options="preview.sheets.map((sheet) => [sheet, sheet] as const)"
        @update:model-value="options = { sheet: $event ?? undefined }"
      />
      <AppButton
        v-if="isAnswered"
        title="Forget the columns and answers that were chosen"
        @click="options = { sheet: options.sheet }"
        >Detect again</AppButton
      >
      <AppButton v-if="preview?.names.some(({ isUnknown }) => isUnknown)" @click="importPrices"
        >Import prices…</AppButton
      >
      <AppButton
        title="For a file a day, each with its date in its name"
        @click="choose('dialog.chooseDatedFolder')"
        >Choose a folder…</AppButton
      >
      <AppButton :kind="path ? undefined : 'primary'" @click="choose('dialog.chooseFile')">{{
        path ? 'Choose another…' : 'Choose a file…'
      }}</AppButton>
    </template>
    <span v-else class="muted">A name and a value on each line, or cells from a spreadsheet.</span>
  </div>
  <NoticeBox v-if="kind === 'file' && folderFault" kind="error">{{ folderFault }}</NoticeBox>
  <textarea
    v-if="kind === 'typed'"
    v-model="text"
    aria-label="Positions"
    rows="6"
    spellcheck="false"
    :placeholder="EXAMPLE_TABLE"
  />
  <RowsPreview
    v-if="preview && preview.columns.length > 0"
    :preview="preview"
    :chosen="options.columns"
    @columns="options = { ...options, columns: $event }"
  />
  <NoticeBox v-if="question" kind="warning">
    {{ cause }}
    <AnswerButtons :question="question" @answer="answer(question, $event)" />
  </NoticeBox>
  <NoticeBox v-else-if="trouble" kind="error">
    {{ cause }}
    <template v-if="kind === 'file'" #action>
      <AppButton tiny @click="lookedAt += 1">Read again</AppButton>
    </template>
  </NoticeBox>
  <p v-else-if="books.length > 1" class="muted">
    {{ books.length }} books: {{ listNames(books, { shown: 6 }) }}.
  </p>
  <WarningList :warnings="findings" />
</template>

<style scoped>
textarea {
  flex: none;
  white-space: pre;
}
</style>
