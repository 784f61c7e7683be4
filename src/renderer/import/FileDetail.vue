<script setup lang="ts">
import { computed } from 'vue';
import EmptyState from '../components/EmptyState.vue';
import NoticeBox from '../components/NoticeBox.vue';
import ProgressBar from '../components/ProgressBar.vue';
import { fileName } from '../wording';
import { choiceFor, type ImportFile, questionOf } from './import-file';
import { inWindowWords } from './messages';
import QuestionBox from './QuestionBox.vue';
import ReadingFields from './ReadingFields.vue';
import SeriesDetail from './SeriesDetail.vue';
import type { ImportSession } from './session';
import TablePreview from './TablePreview.vue';

const { session, file } = defineProps<{
  session: ImportSession;
  file: ImportFile;
  range: { from: string; to: string };
}>();

const isShown = ({ name }: { name: string }): boolean => name === session.shownName.value;
const series = computed(() => file.preview?.series.find(isShown));
const refusal = computed(() => file.preview?.refusal ?? file.preview?.refused.find(isShown));
const question = computed(() => refusal.value?.question ?? questionOf(file));
const problem = computed(() => file.failure ?? (refusal.value?.question ? null : refusal.value?.message));
</script>

<template>
  <section class="stack detail" :aria-label="fileName(file.path)">
    <div class="row">
      <h3 class="ellipsis" :title="file.path">{{ fileName(file.path) }}</h3>
      <span class="grow" />
      <button
        v-if="Object.keys(file.options).length > 0"
        type="button"
        class="quiet"
        @click="session.change(file, {})"
      >
        Undo my choices
      </button>
      <button type="button" class="quiet" @click="session.change(file, file.options)">Read again</button>
      <button type="button" class="quiet" @click="session.remove(file)">Remove from list</button>
    </div>
    <NoticeBox v-if="problem" kind="error">{{ inWindowWords(problem) }}</NoticeBox>
    <QuestionBox
      v-if="question"
      :question="question"
      :other-count="session.askingAlike(file, question).length"
      @answer="(value, isForAll) => question && session.answer(file, question, value, isForAll)"
    />
    <template v-if="file.preview">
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
      <NoticeBox v-for="{ message } in file.preview.warnings.slice(0, 10)" :key="message" kind="warning">{{
        message
      }}</NoticeBox>
      <SeriesDetail
        v-if="series"
        :key="series.name"
        :model-value="choiceFor(file, series.name)"
        :series="series"
        :range="range"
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
