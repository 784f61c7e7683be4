<script lang="ts">
// Outside the component, so that the order and the ticks outlive a visit to another page.
const sort = ref({ id: 'name', descending: false });
const ticks = shallowRef<ReadonlySet<InstrumentId>>(new Set());
</script>

<script setup lang="ts">
import { computed, ref, shallowRef, useTemplateRef } from 'vue';
import { useRouter } from 'vue-router';
import { measureOf } from '../../../format';
import { periodsOf } from '../../../tables/instruments';
import type { InstrumentId, InstrumentRow } from '../../../workspace/types';
import AppButton from '../../components/AppButton.vue';
import EmptyState from '../../components/EmptyState.vue';
import UnitSwitch from '../../components/UnitSwitch.vue';
import { format } from '../../composables/appearance';
import DesksPanel from '../../portfolio/DesksPanel.vue';
import { useBooks } from '../../portfolio/store';
import { sortRows } from '../../sorting';
import { useInstruments } from '../../stores/instruments';
import { useNotices } from '../../stores/notices';
import { useSettings } from '../../stores/settings';
import AutoOffer from './AutoOffer.vue';
import { asCells, copyText } from './clipboard';
import { overviewColumns } from './columns';
import OverviewActions from './OverviewActions.vue';
import OverviewFilters from './OverviewFilters.vue';
import OverviewTable from './OverviewTable.vue';

const instruments = useInstruments();
const books = useBooks();
const settings = useSettings();
const notices = useNotices();
const router = useRouter();
const filters = useTemplateRef('filters');

const period = computed(() => periodsOf(instruments.rows));
const columns = computed(() => overviewColumns(instruments.rows, format.value, settings.unit));

const narrowed = shallowRef(instruments.rows);
const rows = computed(() => {
  const { value = () => null, isInOwnUnit } =
    columns.value.find(({ id }) => id === sort.value.id) ?? columns.value[0];
  const sorted = sortRows(narrowed.value, value, sort.value.descending, format.value.locale);
  // Basis points cannot be set against percent, so each unit is sorted by itself.
  return isInOwnUnit ? sortRows(sorted, (row) => measureOf(row).unit, false, 'en') : sorted;
});

/** No action reaches a row that a filter hides. */
const ticked = computed(() => rows.value.filter(({ id }) => ticks.value.has(id)));

function open(row: InstrumentRow): void {
  instruments.select(row.id);
  void router.push('/forecast');
}

function copy(): void {
  const copied = ticked.value.length > 0 ? ticked.value : rows.value;
  if (!copyText(asCells(copied, format.value)))
    return void notices.show('error', 'The clipboard took nothing. Export a CSV report instead.');
  notices.show(
    'good',
    `Copied ${format.value.count(copied.length, 'row')}, ready to paste into a spreadsheet.`,
  );
}
</script>

<template>
  <div class="page">
    <h1 class="visually-hidden">Overview</h1>
    <DesksPanel v-if="books.rows.some(({ simulated }) => !simulated)" />
    <div class="row tools">
      <OverviewFilters ref="filters" :rows="instruments.rows" @narrowed="narrowed = $event" />
      <UnitSwitch class="unit" :period="period.adjective" />
    </div>
    <AutoOffer />
    <div class="list boxed">
      <OverviewTable
        v-model:sort="sort"
        v-model:ticks="ticks"
        :rows="rows"
        :columns="columns"
        @open="open"
        @copy="copy"
      >
        <EmptyState v-if="rows.length === 0">
          No instrument matches.
          <template #action><AppButton @click="filters?.clear()">Show all</AppButton></template>
        </EmptyState>
      </OverviewTable>
      <OverviewActions :ticked="ticked" @copy="copy" />
    </div>
  </div>
</template>

<style scoped>
.tools {
  flex-wrap: wrap;
}
.unit {
  margin-left: auto;
}
.list {
  display: flex;
  flex: 1 1 0;
  flex-direction: column;
  min-height: 260px;
  overflow: hidden;
  background: var(--panel);
}
</style>
