<script setup lang="ts">
import { computed } from 'vue';
import { isWarning } from '../../../engine/findings/words';
import { measureOf } from '../../../format';
import { basisLines } from '../../../format/book';
import { isOlderInput } from '../../../tables/run';
import type { BookDetail } from '../../../workspace/books/types';
import PagePanel from '../../components/PagePanel.vue';
import { format } from '../../composables/appearance';
import { say } from '../../wording';
import DesksPanel from '../DesksPanel.vue';
import BookHeadline from './BookHeadline.vue';
import HorizonsPanel from './HorizonsPanel.vue';
import NamesPanels from './NamesPanels.vue';
import PositionsPanel from './PositionsPanel.vue';
import ComponentsPanel from './ComponentsPanel.vue';

const { book } = defineProps<{ book: BookDetail }>();
const basis = computed(() => {
  const { basis, currency, warnings } = book.risk;
  return [
    ...basisLines(format.value, basis, currency, measureOf(basis).period.noun),
    ...warnings.filter((finding) => !isWarning(finding) && !isOlderInput(finding)).map(say),
  ];
});
</script>

<template>
  <BookHeadline :book="book" />
  <DesksPanel v-if="book.members" :firm="book.row.id" />
  <ComponentsPanel :book="book" />
  <PositionsPanel :book="book" />
  <NamesPanels :book="book" />
  <div class="columns">
    <HorizonsPanel :book="book" />
    <PagePanel title="What the figures rest on">
      <ul class="muted">
        <li v-for="(line, index) in basis" :key="index">{{ line }}</li>
      </ul>
    </PagePanel>
  </div>
</template>

<style scoped>
ul {
  display: grid;
  gap: 4px;
  padding-left: 16px;
  overflow-wrap: anywhere;
}
</style>
