<script setup lang="ts">
import { computed } from 'vue';
import { newsImpactChart, qqChart } from '../../../charts';
import { modelLabel } from '../../../engine/labels';
import { diagnosticsTable } from '../../../tables/checks';
import type { InstrumentRow } from '../../../workspace/types';
import ChartFigure from '../../components/ChartFigure.vue';
import DataTable from '../../components/DataTable.vue';
import PagePanel from '../../components/PagePanel.vue';
import QueryState from '../../components/QueryState.vue';
import TermHelp from '../../components/TermHelp.vue';
import { useFigures, useAnalysis } from '../../composables/instrument';

const { row } = defineProps<{ row: InstrumentRow }>();
const { style } = useFigures(() => row);

const query = useAnalysis('analysis.diagnostics', () => row);
const charts = computed(() => {
  if (!query.data) return [];
  const { qq, newsImpact } = query.data;
  return [
    { name: 'Q–Q plot', term: 'qq', option: qqChart(qq, style.value), reading: qq.reading },
    {
      name: 'News impact',
      term: 'newsImpact',
      option: newsImpactChart(newsImpact, style.value),
      reading: newsImpact.reading,
    },
  ] as const;
});
</script>

<template>
  <PagePanel
    title="Diagnostics"
    term="residuals"
    :note="`Standardised residuals of the model in use, ${modelLabel(row.model)}`"
  >
    <QueryState :query="query" doing="Checking the residuals" />
    <div v-if="query.data" class="stack" :aria-busy="query.loading">
      <DataTable :table="diagnosticsTable(query.data)" label="Tests of the residuals">
        <template #name="{ row: test, text }"
          ><TermHelp :term="test.id">{{ text }}</TermHelp></template
        ></DataTable
      >
      <div class="columns">
        <ChartFigure
          v-for="{ name, term, option, reading } in charts"
          :key="name"
          :name="name"
          :option="option"
        >
          <h3>
            <TermHelp :term="term">{{ name }}</TermHelp>
          </h3>
          <template #reading>{{ reading }}</template>
        </ChartFigure>
      </div>
    </div>
  </PagePanel>
</template>
