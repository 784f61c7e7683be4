<script lang="ts">
const TABS = {
  Summary: SummaryTab,
  Correlations: CorrelationsTab,
  Scenarios: ScenariosTab,
  'Try a trade': TradeTab,
  Record: RecordTab,
  Allocate: AllocateTab,
};
const NAMES = Object.keys(TABS) as (keyof typeof TABS)[];
// Outside the component, so that one book can be set against another on the same tab.
const tab = ref(NAMES[0]);
</script>

<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue';
import { isWarning } from '../../engine/findings/words';
import type { BookRow } from '../../workspace/books/types';
import AppButton from '../components/AppButton.vue';
import NoticeBox from '../components/NoticeBox.vue';
import QueryState from '../components/QueryState.vue';
import WarningList from '../components/WarningList.vue';
import { useQuery } from '../composables/query';
import { useNotices } from '../stores/notices';
import { useUpdating } from '../stores/updating';
import { say } from '../wording';
import AllocateTab from './allocate/AllocateTab.vue';
import { followingBook } from './book';
import BookHeader from './BookHeader.vue';
import CorrelationsTab from './correlations/CorrelationsTab.vue';
import RecordTab from './record/RecordTab.vue';
import ScenariosTab from './scenarios/ScenariosTab.vue';
import { useBooks } from './store';
import SummaryTab from './summary/SummaryTab.vue';
import TradeTab from './trade/TradeTab.vue';

const { row } = defineProps<{ row: BookRow }>();
const books = useBooks();
const updating = useUpdating();
const detail = useQuery(
  'book.detail',
  () => ({ id: row.id }),
  followingBook(() => row),
);
const warnings = computed(() => detail.data?.risk.warnings.filter(isWarning) ?? []);
const recompute = (): Promise<unknown> => useNotices().attempt(books.recompute(row));

const tabList = useTemplateRef('tabList');
function onKey({ key }: KeyboardEvent): void {
  const at = NAMES.indexOf(tab.value);
  const next = { ArrowRight: at + 1, ArrowLeft: at - 1 + NAMES.length, Home: 0, End: NAMES.length - 1 }[key];
  if (next === undefined) return;
  tab.value = NAMES[next % NAMES.length];
  tabList.value?.querySelectorAll('button')[next % NAMES.length].focus();
}
</script>

<template>
  <div class="head">
    <BookHeader :row="row" :book="detail.data" />
    <div ref="tabList" role="tablist" aria-label="Parts of the book" @keydown="onKey">
      <button
        v-for="name in NAMES"
        :key="name"
        class="bare"
        role="tab"
        aria-controls="book-part"
        :aria-selected="name === tab"
        :tabindex="name === tab ? 0 : -1"
        @click="tab = name"
      >
        {{ name }}
      </button>
    </div>
  </div>
  <div id="book-part" :key="tab" class="page" role="tabpanel" :aria-label="tab" tabindex="0">
    <NoticeBox v-if="row.status === 'failed'" kind="error">
      {{ say(row.statusReason) }}
      <template #action
        ><AppButton tiny :disabled="!!books.work" @click="recompute">Try again</AppButton></template
      >
    </NoticeBox>
    <NoticeBox v-else-if="row.outdated && !books.work && !updating.status.running" kind="warning">
      Its instruments have changed since these figures were worked out.
      <template #action><AppButton tiny @click="recompute">Work them out again</AppButton></template>
    </NoticeBox>
    <NoticeBox v-else-if="row.status === 'stale'" kind="warning">{{ say(row.statusReason) }}</NoticeBox>
    <WarningList :warnings="warnings" />
    <QueryState :query="detail" doing="Reading the book" />
    <component :is="TABS[tab]" v-if="detail.data" :book="detail.data" />
  </div>
</template>

<style scoped>
.head {
  flex: none;
  padding: 6px var(--side) 0;
  border-bottom: 1px solid var(--border);
}
[role='tablist'] {
  display: flex;
  gap: 20px;
}
button[role='tab'] {
  padding: 7px 0 6px;
  border-bottom: 2px solid transparent;
  color: var(--muted);
  font-weight: 500;
}
button[role='tab']:hover,
button[aria-selected='true'] {
  color: var(--text);
}
button[aria-selected='true'] {
  border-color: var(--text);
}
</style>
