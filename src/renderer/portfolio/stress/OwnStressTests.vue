<script setup lang="ts">
import { computed, nextTick, useTemplateRef } from 'vue';
import { wideShockOf } from '../../../engine/portfolio/scenarios/shock-text';
import type { Shock } from '../../../engine/portfolio/types';
import { describeShocks, scenarioDates } from '../../../format/book';
import type { BookDetail, OwnScenario } from '../../../workspace/books/types';
import AppButton from '../../components/AppButton.vue';
import CheckBox from '../../components/CheckBox.vue';
import FormField from '../../components/FormField.vue';
import NoticeBox from '../../components/NoticeBox.vue';
import PagePanel from '../../components/PagePanel.vue';
import QueryState from '../../components/QueryState.vue';
import SegmentedInput from '../../components/SegmentedInput.vue';
import { useAction } from '../../composables/action';
import { format } from '../../composables/appearance';
import { useQuery } from '../../composables/query';
import { useForm } from '../../forms/form';
import { say } from '../../wording';
import AmountLines, { blankLine, type AmountLine } from '../AmountLines.vue';
import { draftOf, followingBook } from '../book';
import { useBooks } from '../store';
import { keepTest, removeTest } from './kept';
import StressTestList from './StressTestList.vue';
import { useShockTargets } from './targets';

const { book } = defineProps<{ book: BookDetail }>();

const KINDS = [
  ['shock', 'A shock'],
  ['period', 'A past period'],
] as const;
const form = useForm();
const books = useBooks();
const action = useAction();
const { names, isYield, fieldOf, toShock, toLine } = useShockTargets(() => book);

interface Draft {
  kind: OwnScenario['kind'];
  lines: AmountLine[];
  follow: boolean;
  from: string;
  to: string;
  name: string;
  shared: boolean;
  /** The kept test that is being edited. */
  replaces: OwnScenario | null;
}

const blank = (): Draft => ({
  kind: 'shock',
  lines: [blankLine()],
  follow: true,
  from: '',
  to: '',
  name: '',
  shared: false,
  replaces: null,
});
const draft = draftOf(book.row, 'scenario', blank);

const asked = computed<OwnScenario | null>(() => {
  if (!form.isValid || books.day) return null;
  const { kind, lines, follow, from, to } = draft.value;
  if (kind === 'period') return from && to ? { kind, from, to } : null;
  const shocks = lines.flatMap(({ instrument, amount }) =>
    instrument && amount !== null ? toShock(instrument, amount) : [],
  );
  return shocks.length > 0 ? { kind, shocks, others: follow ? 'follow' : 'still' } : null;
});
const trial = useQuery(
  'book.scenario',
  () => asked.value && { id: book.row.id, scenario: asked.value },
  followingBook(() => book.row),
);

const canShare = computed(
  () => !book.row.simulated && books.rows.filter(({ simulated }) => !simulated).length > 1,
);

function describe(scenario: OwnScenario): { title: string; note?: string } {
  const { title, note } = describeMoves(scenario);
  if (!scenario.name) return { title, note };
  return {
    title: scenario.name,
    note: [title, note, scenario.shared && 'Shared by all books'].filter(Boolean).join('. '),
  };
}

/** Nothing follows a shift in points of volatility, nor one of a curve that only discounts, since no holding's series moves. */
const canLead = (shocks: Shock[]): boolean =>
  shocks.some(({ instrument, unit }) => {
    const kind = unit && wideShockOf(instrument, [])?.kind;
    return !kind || (kind === 'curve' && book.risk.positions.some(({ dv01 }) => dv01));
  });

function describeMoves(scenario: OwnScenario): { title: string; note?: string } {
  if (scenario.kind === 'period') return { title: scenarioDates(format.value, scenario) };
  const note =
    canLead(scenario.shocks) && scenario.others === 'follow'
      ? 'The other holdings follow'
      : 'The other holdings stand still';
  return { title: describeShocks(format.value, scenario.shocks, isYield), note };
}

const kept = computed(() =>
  book.ownScenarios.flatMap((own) =>
    'scenario' in own ? { ...own.scenario, ...describe(own.request), request: own.request } : [],
  ),
);
const broken = computed(() =>
  book.ownScenarios.flatMap((own) => ('reason' in own ? { ...describe(own.request), ...own } : [])),
);

const editor = useTemplateRef('editor');

async function edit(test: OwnScenario): Promise<void> {
  draft.value = {
    ...blank(),
    replaces: test,
    kind: test.kind,
    name: test.name ?? '',
    shared: test.shared ?? false,
  };
  if (test.kind === 'period') Object.assign(draft.value, { from: test.from, to: test.to });
  else {
    draft.value.follow = test.others === 'follow';
    draft.value.lines = test.shocks.map(toLine);
  }
  await nextTick();
  editor.value?.querySelector('input')?.focus();
}

const keep = (test: OwnScenario): Promise<void> =>
  action.run(async () => {
    const { shared, replaces } = draft.value;
    // Books know a shared test by its name.
    const name = draft.value.name.trim() || (shared ? describe(test).title : '');
    await keepTest(book.row.id, { ...test, ...(name && { name, shared }) }, replaces);
    draft.value = blank();
  });
const remove = (test: OwnScenario): Promise<void> =>
  action.run(() => removeTest(book.row.id, test, describe(test).title));
</script>

<template>
  <PagePanel
    v-if="!books.day"
    :title="draft.replaces ? 'Edit a stress test' : 'New stress test'"
    term="shock"
  >
    <template #actions>
      <AppButton v-if="draft.replaces" tiny @click="draft = blank()">Cancel</AppButton>
      <SegmentedInput v-model="draft.kind" label="Kind of stress test" :options="KINDS" />
    </template>
    <div v-if="draft.kind === 'shock'" ref="editor" class="stack">
      <AmountLines v-model="draft.lines" noun="Shock" :names="names" :most="10000" :field-of="fieldOf" />
      <CheckBox v-if="asked?.kind !== 'shock' || canLead(asked.shocks)" v-model="draft.follow">
        The other holdings follow, as they do over weeks
      </CheckBox>
    </div>
    <div v-else ref="editor" class="fields">
      <FormField label="From the close of"
        ><input v-model="draft.from" type="date" :max="book.row.asOf"
      /></FormField>
      <FormField label="To the close of"
        ><input v-model="draft.to" type="date" :max="book.row.asOf"
      /></FormField>
    </div>
    <QueryState :query="trial" :form="form" doing="Moving the book" :fraction="trial.progress?.fraction" />
    <StressTestList
      v-if="asked && trial.data"
      open
      :risk="book.risk"
      :tests="[{ ...trial.data, ...describe(asked) }]"
    >
      <p class="row">
        <input
          v-model="draft.name"
          class="grow"
          aria-label="Name of the stress test"
          placeholder="A name, if you like"
          maxlength="200"
        />
        <CheckBox v-if="canShare || draft.replaces?.shared" v-model="draft.shared"
          >Share with all books</CheckBox
        >
        <AppButton tiny @click="keep(asked)">{{
          draft.replaces ? 'Save the change' : draft.shared ? 'Keep with all books' : 'Keep with the book'
        }}</AppButton>
      </p>
    </StressTestList>
    <NoticeBox v-if="action.error" kind="error">{{ say(action.error) }}</NoticeBox>
  </PagePanel>
  <PagePanel
    v-if="book.ownScenarios.length > 0"
    title="Your stress tests"
    note="Calculated anew at every update"
  >
    <StressTestList v-slot="{ test }" :risk="book.risk" :tests="kept">
      <p v-if="!books.day" class="row">
        <AppButton tiny @click="edit(test.request)">Edit</AppButton
        ><AppButton tiny @click="remove(test.request)">{{
          test.request.shared ? 'Remove from all books' : 'Remove'
        }}</AppButton>
      </p>
    </StressTestList>
    <NoticeBox v-for="({ title, reason, request }, index) in broken" :key="index" kind="warning">
      {{ title }}: {{ say(reason) }}
      <template v-if="!books.day" #action
        ><AppButton tiny @click="edit(request)">Edit</AppButton
        ><AppButton tiny @click="remove(request)">Remove</AppButton></template
      >
    </NoticeBox>
  </PagePanel>
</template>
