<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue';
import { isWarning } from '../../engine/findings/words';
import { isOlderInput } from '../../tables/run';
import type { BookRow } from '../../workspace/books/types';
import AppButton from '../components/AppButton.vue';
import NoticeBox from '../components/NoticeBox.vue';
import QueryState from '../components/QueryState.vue';
import TabbedPage from '../components/TabbedPage.vue';
import WarningList from '../components/WarningList.vue';
import { format } from '../composables/appearance';
import { providePeriod } from '../composables/period';
import { useQuery } from '../composables/query';
import MovedFolderDialog from '../dialogs/MovedFolderDialog.vue';
import { useDialogs } from '../stores/dialogs';
import { useNotices } from '../stores/notices';
import { useUpdating } from '../stores/updating';
import { say } from '../wording';
import { followingBook } from './book';
import BookHeader from './BookHeader.vue';
import { useBooks } from './store';
import { BOOK_TABS } from './tabs';

const { row } = defineProps<{ row: BookRow }>();
const books = useBooks();
const dialogs = useDialogs();
const updating = useUpdating();
const detail = useQuery(
  'book.detail',
  () => ({ id: row.id, ...books.day }),
  followingBook(() => row),
);
providePeriod(() => detail.data?.risk.basis ?? { daysPerYear: 252 });
// That a fit ends early is said as the reason why the book is stale.
const warnings = computed(
  () => detail.data?.risk.warnings.filter((found) => isWarning(found) && found.code !== 'ended-early') ?? [],
);
const older = computed(() => detail.data?.risk.warnings.filter(isOlderInput) ?? []);
const recompute = (): Promise<unknown> => useNotices().attempt(books.recompute(row));

/** The last close's tabs stay while the next is read, so that stepping through closes keeps to one tab. */
const lastRead = shallowRef(detail.data);
watch(
  () => detail.data,
  (book) => book && (lastRead.value = book),
);
const tabs = computed(() =>
  BOOK_TABS.filter(
    ({ isFor, isLive }) => !(isLive && books.day) && (!isFor || (lastRead.value && isFor(lastRead.value))),
  ),
);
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
    <NoticeBox v-if="books.day" kind="info">
      This is the close of {{ format.date(books.day.asOf) }} as it stood<template
        v-if="detail.data?.run?.isStanding === false"
      >
        in revision {{ books.day.revision }}, which a later one has replaced</template
      >.
      <template #action><AppButton tiny @click="books.day = null">Back to the latest</AppButton></template>
    </NoticeBox>
    <NoticeBox v-else-if="row.status === 'failed'" kind="error">
      {{ say(row.statusReason) }}
      <template #action
        ><AppButton tiny :disabled="!!books.work" @click="recompute">Try again</AppButton>
        <AppButton
          v-if="row.path && row.statusReason?.includes(row.path)"
          tiny
          @click="dialogs.show(MovedFolderDialog, { file: row.path })"
          >Its folder has moved…</AppButton
        >
      </template>
    </NoticeBox>
    <NoticeBox v-else-if="row.outdated && !books.work && !updating.status.running" kind="warning">
      Its instruments have changed since these figures were calculated.
      <template #action><AppButton tiny @click="recompute">Calculate again</AppButton></template>
    </NoticeBox>
    <NoticeBox v-else-if="row.status === 'stale'" kind="warning">{{ say(row.statusReason) }}</NoticeBox>
    <WarningList :warnings="warnings" />
    <NoticeBox v-if="older.length > 0" kind="info">
      {{ older.map((found) => say(found)).join(' ') }}
      <template v-if="older.some(({ code }) => code === 'unrecorded-positions')" #action>
        <AppButton tiny @click="books.day = { asOf: row.asOf }">Show the recorded run</AppButton>
      </template>
    </NoticeBox>
    <QueryState :query="detail" doing="Reading the book" />
    <component :is="tab.component" v-if="detail.data" :book="detail.data" />
  </TabbedPage>
</template>
