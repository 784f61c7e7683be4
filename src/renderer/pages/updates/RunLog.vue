<script setup lang="ts">
import { computed, ref } from 'vue';
import { request } from '../../../preload/client';
import { mergedLog } from '../../../workspace/run';
import AppButton from '../../components/AppButton.vue';
import EmptyState from '../../components/EmptyState.vue';
import PagePanel from '../../components/PagePanel.vue';
import QueryState from '../../components/QueryState.vue';
import { useAnswer } from '../../composables/query';
import { useInstruments } from '../../stores/instruments';
import { useUpdating } from '../../stores/updating';
import ReportEntry from './ReportEntry.vue';
import RunEntry from './RunEntry.vue';

const PAGE_SIZE = 12;
const instruments = useInstruments();
const updating = useUpdating();

const limit = ref(PAGE_SIZE);
// The limit is part of the version, so that the list stays in place while it grows.
const runs = useAnswer(
  () => 'runs',
  async ({ signal }) => {
    const wanted = { limit: limit.value };
    const [updates, reports] = await Promise.all([
      request('runs.list', wanted, { signal }),
      request('reports.list', wanted, { signal }),
    ]);
    return mergedLog(updates, reports, wanted.limit);
  },
  { version: () => `${limit.value} ${instruments.generation}` },
);
const lastUpdate = computed(() => runs.data?.find((entry) => 'run' in entry));
</script>

<template>
  <PagePanel title="Runs" note="Newest first">
    <QueryState :query="runs" doing="Reading the log" />
    <EmptyState v-if="runs.data?.length === 0">
      No update has run yet. Set a schedule above, or press Update all once a linked file has new prices.
    </EmptyState>
    <div v-else-if="runs.data">
      <template v-for="entry in runs.data" :key="'run' in entry ? entry.run.id : `report ${entry.report.id}`">
        <RunEntry
          v-if="'run' in entry"
          :run="entry.run"
          :running="entry === lastUpdate && updating.status.running !== null"
          :newest="entry === lastUpdate"
        />
        <ReportEntry v-else :report="entry.report" />
      </template>
    </div>
    <div v-if="runs.data && runs.data.length >= limit">
      <AppButton @click="limit += PAGE_SIZE">Show earlier runs</AppButton>
    </div>
  </PagePanel>
</template>
