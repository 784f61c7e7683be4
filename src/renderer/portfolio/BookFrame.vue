<script setup lang="ts">
import { computed } from 'vue';
import { isWarning } from '../../engine/findings/words';
import type { BookRow } from '../../workspace/books/types';
import AppButton from '../components/AppButton.vue';
import NoticeBox from '../components/NoticeBox.vue';
import QueryState from '../components/QueryState.vue';
import TabbedPage from '../components/TabbedPage.vue';
import WarningList from '../components/WarningList.vue';
import { providePeriod } from '../composables/period';
import { useQuery } from '../composables/query';
import { useNotices } from '../stores/notices';
import { useUpdating } from '../stores/updating';
import { say } from '../wording';
import { followingBook } from './book';
import BookHeader from './BookHeader.vue';
import { useBooks } from './store';
import { BOOK_TABS } from './tabs';

const { row } = defineProps<{ row: BookRow }>();
const books = useBooks();
const updating = useUpdating();
const detail = useQuery(
  'book.detail',
  () => ({ id: row.id }),
  followingBook(() => row),
);
providePeriod(() => detail.data?.risk.basis ?? { daysPerYear: 252 });
const warnings = computed(() => detail.data?.risk.warnings.filter(isWarning) ?? []);
const recompute = (): Promise<unknown> => useNotices().attempt(books.recompute(row));

const tabs = computed(() => BOOK_TABS.filter(({ isFor }) => !isFor || (detail.data && isFor(detail.data))));
const tab = computed(() => tabs.value.find(({ id }) => id === books.tab) ?? tabs.value[0]);
</script>

<template>
  <TabbedPage
    label="Parts of the book"
    :tabs="tabs"
    :model-value="tab.id"
    @update:model-value="books.tab = $event"
  >
    <template #header><BookHeader :row="row" :book="detail.data" /></template>
    <NoticeBox v-if="row.status === 'failed'" kind="error">
      {{ say(row.statusReason) }}
      <template #action
        ><AppButton tiny :disabled="!!books.work" @click="recompute">Try again</AppButton></template
      >
    </NoticeBox>
    <NoticeBox v-else-if="row.outdated && !books.work && !updating.status.running" kind="warning">
      Its instruments have changed since these figures were calculated.
      <template #action><AppButton tiny @click="recompute">Calculate again</AppButton></template>
    </NoticeBox>
    <NoticeBox v-else-if="row.status === 'stale'" kind="warning">{{ say(row.statusReason) }}</NoticeBox>
    <WarningList :warnings="warnings" />
    <QueryState :query="detail" doing="Reading the book" />
    <component :is="tab.component" v-if="detail.data" :book="detail.data" />
  </TabbedPage>
</template>
