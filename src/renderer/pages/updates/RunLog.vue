<script setup lang="ts">
import { ref } from 'vue';
import { request } from '../../../preload/client';
import AppButton from '../../components/AppButton.vue';
import EmptyState from '../../components/EmptyState.vue';
import PagePanel from '../../components/PagePanel.vue';
import QueryState from '../../components/QueryState.vue';
import { useAnswer } from '../../composables/query';
import { useInstruments } from '../../stores/instruments';
import { useUpdating } from '../../stores/updating';
import RunEntry from './RunEntry.vue';

const PAGE_SIZE = 12;
const instruments = useInstruments();
const updating = useUpdating();

const limit = ref(PAGE_SIZE);
// The limit is part of the version, so that the list stays in place while it grows.
const runs = useAnswer(
  () => 'runs',
  ({ signal }) => request('runs.list', { limit: limit.value }, { signal }),
  { version: () => `${limit.value} ${instruments.generation}` },
);
</script>

<template>
  <PagePanel title="Runs" note="Newest first">
    <QueryState :query="runs" doing="Reading the log" />
    <EmptyState v-if="runs.data?.length === 0">
      No update has run yet. Set a schedule above, or press Update all once a linked file has new prices.
    </EmptyState>
    <div v-else-if="runs.data">
      <RunEntry
        v-for="(run, index) in runs.data"
        :key="run.id"
        :run="run"
        :running="index === 0 && updating.status.running !== null"
        :newest="index === 0"
      />
    </div>
    <div v-if="runs.data && runs.data.length >= limit">
      <AppButton @click="limit += PAGE_SIZE">Show earlier runs</AppButton>
    </div>
  </PagePanel>
</template>
