<script setup lang="ts">
import { computed, ref } from 'vue';
import CheckBox from '../components/CheckBox.vue';
import EmptyState from '../components/EmptyState.vue';
import NoticeBox from '../components/NoticeBox.vue';
import ProgressBar from '../components/ProgressBar.vue';
import { format } from '../composables/appearance';
import { fileName } from '../wording';
import AnswerButtons from './AnswerButtons.vue';
import FindingBox from './FindingBox.vue';
import FindingList from './FindingList.vue';
import { choiceFor, type ImportFile, questionOf, takeAsPositions } from './import-file';
import ReadingFields from './ReadingFields.vue';
import SeriesDetail from './SeriesDetail.vue';
import type { ImportSession } from './session';
import TablePreview from './TablePreview.vue';

const { session, file } = defineProps<{
  session: ImportSession;
  file: ImportFile;
}>();

const isShown = ({ name }: { name: string }): boolean => name === session.shownName.value;
const series = computed(() => file.preview?.series.find(isShown));
const refusal = computed(() => file.preview?.refusal ?? file.preview?.refused.find(isShown));
const question = computed(() => refusal.value?.question ?? questionOf(file));
const othersAsking = computed(() => (question.value ? session.askingAlike(file, question.value).length : 0));
const isForAll = ref(false);
const problem = computed(() => file.failure ?? (refusal.value?.question ? null : refusal.value));
const isRun = computed(() => /[*?]/.test(fileName(file.path)));
</script>

<template>
  <section class="stack detail" :aria-label="fileName(file.path)">
    <div class="row">
      <h3 class="ellipsis" :title="file.path">{{ fileName(file.path) }}</h3>
      <span class="grow" />
      <button
        v-if="Object.keys(file.options).length + file.faultyDays.length > 0"
        type="button"
        class="quiet"
        @click="session.undoChoices(file)"
      >
        Undo my choices
      </button>
      <button
        v-if="file.preview?.refusal && file.preview.table.rows.length > 0"
        type="button"
        class="quiet"
        @click="takeAsPositions(file)"
      >
        It lists positions
      </button>
      <button type="button" class="quiet" @click="session.change(file, file.options)">Read again</button>
      <button type="button" class="quiet" @click="session.remove(file)">Remove from list</button>
    </div>
    <p v-if="isRun" class="muted">A run of dated files, read as one. Updates take in later ones.</p>
    <FindingBox v-if="problem" :finding="problem" kind="error" @remedy="session.remedy(file, $event)" />
    <NoticeBox v-if="question" kind="warning">
      <AnswerButtons
        :question="question"
        @answer="question && session.answer(file, question, $event, isForAll)"
      >
        <CheckBox v-if="othersAsking > 0" v-model="isForAll">
          The same for {{ format.count(othersAsking, 'other file') }}
        </CheckBox>
      </AnswerButtons>
      The file alone cannot tell. Daily updates will keep to your answer.
    </NoticeBox>
    <EmptyState v-if="file.preview?.isPositions" title="A list of positions" class="grow">
      It becomes a book once the prices are added, and stays linked for the daily update.
    </EmptyState>
    <template v-else-if="file.preview">
      <ReadingFields
        v-if="file.preview.table.rows.length > 0 || Object.keys(file.options).length > 0"
        :preview="file.preview"
        :options="file.options"
        @change="session.change(file, $event)"
      />
      <TablePreview
        v-if="file.preview.table.rows.length > 0"
        :table="file.preview.table"
        :options="file.options"
        @change="session.change(file, $event)"
      />
      <FindingList :findings="file.preview.warnings" @remedy="session.remedy(file, $event)" />
      <SeriesDetail
        v-if="series"
        :key="series.name"
        :model-value="choiceFor(file, series.name)"
        :series="series"
        :range="session.range"
        :is-selected="typeof session.focus.value === 'object'"
        :is-one-of-several="file.preview.series.length + file.preview.refused.length > 1"
        @remedy="session.remedy(file, $event)"
        @change="session.changeShown(file, $event)"
      />
    </template>
    <EmptyState v-else-if="file.isReading">
      <template #action><ProgressBar label="Reading" /></template>
    </EmptyState>
  </section>
</template>

<style scoped>
.detail {
  position: relative;
  gap: 10px;
  margin: -3px;
  padding: 3px;
  overflow: hidden auto;
}
</style>
